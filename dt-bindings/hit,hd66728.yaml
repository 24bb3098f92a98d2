# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/hit,hd66728.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Hitachi HD66728 LCD controller with key scanner

maintainers:
  - retrolcd maintainers <maintainers@retrolcd.invalid>

description:
  A controller for up to 112 x 80 dots, with a booster, three output ports and
  a scanner for 4 x 8 keys. It is a child of an SPI controller, or sits on a
  68-system or 80-system bus of GPIO lines. The keys share their pins with the
  parallel bus, so they work only over SPI.

properties:
  compatible:
    const: hit,hd66728

  reg:
    maxItems: 1

  spi-max-frequency:
    minimum: 100000
    maximum: 5000000
    description:
      At most 2 MHz if Vcc is below 2.7 V. Reads never exceed 1 MHz. A rate
      under 250 kHz is raised to that, since the chip needs 50 kHz and a host's
      real rate can be a fifth of what was asked for.

  spi-cpha: true

  spi-cpol: true

  spi-3wire:
    type: boolean
    description:
      SDA is on the controller's one data line. Otherwise it is on MOSI, through
      a resistor if it is also on MISO for reading keys.

  hit,id:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    default: 0
    description: The level of the IM0/ID pin.

  data-gpios:
    minItems: 4
    maxItems: 8
    description: DB0 to DB7, or DB4 to DB7.

  rs-gpios:
    maxItems: 1
    description: RS. Asserted for RAM data.

  enable-gpios:
    maxItems: 1
    description: E, the 68-system strobe.

  rw-gpios:
    maxItems: 1
    description: The 68-system R/W. Asserted for a read. Leave it out if it is grounded.

  wr-gpios:
    maxItems: 1
    description: WR, the 80-system strobe, which is active low on the chip.

  rd-gpios:
    maxItems: 1
    description: The 80-system RD, active low on the chip. Leave it out if it is tied high.

  cs-gpios:
    maxItems: 1
    description: CS on a parallel bus, active low on the chip. Leave it out if it is grounded.

  reset-gpios:
    maxItems: 1
    description:
      RESET, which is active low on the chip. The chip has no reset of its own,
      so without this line the module needs an RC network.

  hit,mirror-x:
    type: boolean
    description: The glass begins at pin SEG112/1 and not at SEG1/112 (SGS = 1).

  hit,mirror-y:
    type: boolean
    description: The glass's top row is on pin COM80/1 and not on COM1/80 (CMS = 1).

  hit,centre:
    type: boolean
    description:
      The glass begins at the 17th common, and not at the first (CN = 01). It
      then has at most 64 rows.

  hit,vci-millivolt:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1800
    maximum: 5000
    description:
      The voltage on Vci. The default boost and the first contrast follow from it.

  hit,boost:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [3, 4, 5]
    description:
      The factor by which the booster multiplies Vci. The module must have the
      capacitors for it. A factor that would exceed 15 V at hit,vci-millivolt
      is lowered. The default is the least that suits the duty, or 3 without
      hit,vci-millivolt.

  hit,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63
    description:
      The first contrast, where 0 is the lowest drive voltage. The default
      follows from the duty, the bias and the boosted voltage.

  hit,boost-divider:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [32, 64]
    default: 64
    description: Divides the chip's clock for the booster. 32 gives more current.

  hit,bias:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [1/4, 1/5, 1/6, 1/7, 1/8, 1/9, 1/9.5, 1/10]
    description: The drive bias. By default, the datasheet's optimum for the duty.

  hit,alternate-rows:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 32
    description:
      Reverses the drive after this many rows (the C-pattern waveform). By
      default it is reversed after each frame (the B-pattern waveform).

  gpio-controller: true

  "#gpio-cells":
    const: 2
    description: PORT0 to PORT2, which are outputs only.

  gpio-line-names:
    maxItems: 3

  interrupts:
    maxItems: 1
    description: IRQ, which is low while a key is down. Without it the keys are polled.

  linux,keymap:
    minItems: 1
    maxItems: 32
    description: The row is KST0-3 and the column is KIN0-7.

  linux,fn-keymap:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 32
    description:
      A second layer, in the format of linux,keymap, which must then have
      KEY_FN. The layer applies while Fn is held, or to the next key after Fn
      is tapped. A key that is not in it keeps its code.

  debounce-delay-ms:
    maximum: 200
    default: 20

  poll-interval:
    minimum: 2
    maximum: 1000
    default: 20
    description:
      Milliseconds between reads while a key is down, and always if there is no
      interrupt. Without this property, a key that is down is read every 5.

  autorepeat: true

  wakeup-source: true

  panel-timing:
    type: object
    description: The duty is vactive, rounded up to a multiple of 8.
    properties:
      hactive:
        maximum: 112
      vactive:
        maximum: 80
      hback-porch:
        maximum: 111

required:
  - compatible

dependencies:
  autorepeat: ["linux,keymap"]
  debounce-delay-ms: ["linux,keymap"]
  interrupts: ["linux,keymap"]
  linux,fn-keymap: ["linux,keymap"]
  poll-interval: ["linux,keymap"]
  rd-gpios: [wr-gpios]
  rw-gpios: [enable-gpios]

allOf:
  - $ref: retrolcd-common.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      required:
        - reg
    then:
      properties:
        data-gpios: false
        rs-gpios: false
        enable-gpios: false
        wr-gpios: false
        cs-gpios: false
    else:
      properties:
        hit,id: false
        linux,keymap: false
        spi-3wire: false
      required:
        - data-gpios
        - rs-gpios
      oneOf:
        - required:
            - enable-gpios
        - required:
            - wr-gpios
  - if:
      required:
        - wakeup-source
    then:
      required:
        - interrupts

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "hit,hd66728";
            reg = <0>;
            spi-max-frequency = <2000000>;
            spi-3wire;
            reset-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
            hit,boost = <4>;
            gpio-controller;
            #gpio-cells = <2>;
            interrupts = <25 IRQ_TYPE_LEVEL_LOW>;
            linux,keymap = <MATRIX_KEY(0, 0, KEY_UP)>, <MATRIX_KEY(1, 0, KEY_DOWN)>;
            wakeup-source;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    /* 96 x 48, centred, on a 4-bit 80-system bus */
    display {
        compatible = "hit,hd66728";
        data-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 16 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        hit,bias = "1/7";

        panel-timing {
            hactive = <96>;
            vactive = <48>;
            hback-porch = <8>;
        };
    };
