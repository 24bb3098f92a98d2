# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/nec,upd7225.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: NEC uPD7225 segment LCD controller

maintainers:
  - retrolcd maintainers <maintainers@retrolcd.invalid>

description: |
  A controller of 32 segment lines and up to four commons. It is a child of an
  SPI controller, or a platform node whose bus is plain GPIOs. Only the latter
  can have several chips.

  Child nodes map the glass. A segment is a pair of cells <x y>, where x is the
  segment line plus 32 for each earlier chip, and y is the common. No segment
  may be used twice, except a digit's point in its own colon. Without child
  nodes the glass is NEC's reference layout, with line 0 of the first chip in
  the rightmost digit.

allOf:
  - $ref: retrolcd-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      required: [reg]
    then:
      properties:
        sck-gpios: false
        mosi-gpios: false
        cs-gpios: false
    else:
      required: [sck-gpios, mosi-gpios, cs-gpios]

properties:
  compatible:
    const: nec,upd7225

  reg:
    maxItems: 1

  spi-cpol: true
  spi-cpha: true

  sck-gpios:
    maxItems: 1
    description: SCK. Asserted while idle, which is high on the chip.

  mosi-gpios:
    maxItems: 1
    description: SI.

  cs-gpios:
    minItems: 1
    maxItems: 4
    description: One select for each chip. CS is active low on the chip.

  cd-gpios:
    maxItems: 1
    description: C/D. Asserted for a command.

  busy-gpios:
    maxItems: 1
    description:
      BUSY, which is active low on the chip and needs a pull-up. Without it,
      each byte is followed by the longest wait that nec,clock-hz allows.

  reset-gpios:
    maxItems: 1
    description: RESET, which is active low on the chip.

  clocks:
    maxItems: 1
    description:
      CL1, where the host supplies it. 50 to 200 kHz. A powered chip must never
      lose this clock, so power-supply must be off until the driver enables it.

  nec,commons:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4
    default: 4
    description: The glass's commons. 1 is static drive, and 4 is 1/4 duty.

  nec,bias:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 3]
    description:
      The steps of the resistor ladder. It is 1 with one common, 2 with two and
      3 with four. With three commons it is 2, or by default 3.

  nec,frame-divider:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [128, 256, 512, 2048]
    description:
      The frame frequency is the chip's clock divided by this and by the number
      of commons. By default, the most that give 50 Hz or more at nec,clock-hz,
      or without that at the typical 130 kHz.

  nec,clock-hz:
    minimum: 50000
    maximum: 200000
    default: 50000
    description: The lowest rate of the chip's own clock.

  nec,digits:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64
    description:
      The digits of the reference layout. The default is as many as fit, or none
      if there are child nodes. With digit nodes it can only be their number.

  nec,digit-segments:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [7, 14]
    default: 7
    description: Picks the reference layout. 14 needs four commons.

  nec,point-as-colon:
    type: boolean
    description: A digit without nec,colon shows a colon with its point.

  panel-timing: false

patternProperties:
  "^digit-(0|[1-9][0-9]?)$":
    type: object
    additionalProperties: false
    description: A digit, numbered from 0 at the left, without gaps.

    properties:
      nec,segments:
        $ref: /schemas/types.yaml#/definitions/uint32-matrix
        minItems: 7
        maxItems: 14
        items:
          items:
            - description: x
            - description: y
        description:
          Seven segments in the order a b c d e f g, or fourteen in the order
          a b c d e f g1 g2 h i j k l m, as Linux's map_to_7segment.h and
          map_to_14segment.h name them. <255 255> is one that the glass lacks.

      nec,point:
        $ref: /schemas/types.yaml#/definitions/uint32-array
        items:
          - description: x
          - description: y
        description: The decimal point to the digit's right.

      nec,colon:
        $ref: /schemas/types.yaml#/definitions/uint32-matrix
        minItems: 1
        maxItems: 2
        items:
          items:
            - description: x
            - description: y
        description:
          The segments of the colon to the digit's right. One may be the
          digit's point.

    required:
      - nec,segments

  "^led-.+$":
    type: object
    $ref: /schemas/leds/common.yaml#
    unevaluatedProperties: false
    description:
      An icon. Unless label or function is given, the rest of the node's name
      is the LED's function.

    properties:
      nec,segments:
        $ref: /schemas/types.yaml#/definitions/uint32-matrix
        minItems: 1
        maxItems: 32
        items:
          items:
            - description: x
            - description: y
        description: The segments that light together.

      default-state:
        enum: ["on", "off"]

    required:
      - nec,segments

dependencies:
  clocks: [power-supply, reset-gpios]

required:
  - compatible
  - cd-gpios

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        /* KTM-S1201 */
        display@0 {
            compatible = "nec,upd7225";
            reg = <0>;
            spi-max-frequency = <250000>;
            cd-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 4 (GPIO_ACTIVE_LOW | GPIO_PULL_UP)>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            nec,digits = <12>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    /* Shows up to 1.9 or 1:9, and a battery */
    display {
        compatible = "nec,upd7225";
        sck-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
        mosi-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        cd-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
        nec,commons = <3>;

        digit-0 {
            nec,segments = <255 255>, <3 0>, <3 1>, <255 255>,
                           <255 255>, <255 255>, <255 255>;
            nec,point = <3 2>;
            nec,colon = <3 2>, <4 2>;
        };

        digit-1 {
            nec,segments = <1 0>, <0 0>, <0 1>, <1 2>, <2 1>, <2 0>, <1 1>;
        };

        led-battery {
            nec,segments = <0 2>, <2 2>;
            default-state = "on";
        };
    };
