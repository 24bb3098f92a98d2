# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/nec,upd7228.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: NEC uPD7228 dot-matrix LCD controller

maintainers:
  - retrolcd maintainers <maintainers@retrolcd.invalid>

description:
  One to four chips side by side, each with up to 50 columns of 8 or 16 rows.
  The panel is a child of an SPI controller, or a platform device with GPIO
  lines for the serial or the 4-bit parallel bus. Lists and masks of chips
  start at the left.

allOf:
  - $ref: retrolcd-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

properties:
  compatible:
    const: nec,upd7228

  reg:
    maxItems: 1

  cd-gpios:
    maxItems: 1
    description: C/D. Asserted for a command.

  busy-gpios:
    maxItems: 1
    description:
      BUSY, which is active low on the chip. Without it, each byte is given the
      longest time that it can take.

  reset-gpios:
    maxItems: 1
    description: RESET, which is active high on the chip.

  cs-gpios:
    minItems: 1
    maxItems: 4
    description:
      CS, which is active low on the chip. One line for each chip, or one for
      all with nec,chip-addresses.

  sck-gpios:
    maxItems: 1
    description: SCK. Asserted is its idle level, which is high on the chip.

  mosi-gpios:
    maxItems: 1
    description: SI.

  data-gpios:
    minItems: 4
    maxItems: 4
    description: D0 to D3.

  strobe-gpios:
    maxItems: 1
    description: STB, which is active low on the chip.

  clocks:
    maxItems: 1
    description: CLOCK, where the host supplies it. 100 to 1100 kHz.

  vlcd-supply:
    description:
      The LCD drive voltage, where it can be removed from a powered chip. Only
      then is the chip put in STOP mode.

  nec,clock-hz:
    minimum: 100000
    maximum: 1100000
    default: 100000
    description: The lowest rate of the module's own clock. Not used with clocks.

  nec,frame-divider:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1024, 2048, 4096, 8192, 16384]
    description:
      Clock periods in a frame. By default, the most that give 60 frames a
      second or more at the clock's rate, or at 400 kHz if that is not given.

  nec,rows:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [8, 16]
    default: 8
    description: The duty. A single chip with 16 rows has only 42 columns.

  nec,chip-addresses:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 4
    items:
      maximum: 3
    description:
      The level of each chip's CA1 and CA0 pins. No two may be equal. On the
      serial bus, CAE must then be high. Without this, every address is 0 and
      CAE must be low.

  nec,chip-columns:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 4
    items:
      minimum: 1
      maximum: 50
    description:
      How many columns each chip has glass on, counted from C0. By default, all.

  nec,mirror-mask:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    default: 0
    description: Bit i is set if chip i has C0 on the left, and not on the right.

  nec,bank-swap-mask:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    default: 0
    description: With 16 rows, bit i is set if chip i shows bank 1 above bank 0.

  nec,sync-master:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 3
    default: 0
    description:
      The position of the chip that drives SYNC and rows R0 to R7. With 16
      rows, any other chip may drive R8 to R15.

  nec,sync-input:
    type: boolean
    description: A single chip with 8 rows has SYNC grounded, so must not drive it.

  panel-timing:
    type: object
    properties:
      hactive:
        maximum: 200
      vactive:
        minimum: 8
        maximum: 16
      hback-porch:
        const: 0

required:
  - compatible
  - cd-gpios

oneOf:
  - required: [reg]
  - required: [sck-gpios, mosi-gpios, cs-gpios]
  - required: [data-gpios, strobe-gpios, cs-gpios]

# The chips read their bus mode from D1 as a reset ends, and D1 must be low while they have no power.
if:
  required: [data-gpios, power-supply]
then:
  required: [reset-gpios]

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        /* 20 x 2 characters, or 100 x 16 dots */
        display@0 {
            compatible = "nec,upd7228";
            reg = <0>;
            spi-max-frequency = <1000000>;
            cd-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
            clocks = <&clocks 38>;
            nec,chip-addresses = <0 1>;
            nec,rows = <16>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    /* 42 x 16 dots on the parallel bus */
    display {
        compatible = "nec,upd7228";
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>;
        strobe-gpios = <&gpio 19 GPIO_ACTIVE_LOW>;
        cs-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        cd-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        reset-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
        nec,rows = <16>;
        nec,clock-hz = <400000>;
    };
