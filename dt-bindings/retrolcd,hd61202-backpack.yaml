# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/retrolcd,hd61202-backpack.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD61202 or KS0108 module with an MCP23017 backpack

maintainers:
  - retrolcd maintainers <maintainers@retrolcd.invalid>

description:
  An I2C expander that serves one LCD module and nothing else. Its pins are
  numbered 0 to 7 for GPA0-7, and 8 to 15 for GPB0-7. Those not named stay
  inputs. The module is never read. The bus's clock-frequency sets the pace of
  the bytes, so it must not be below the real rate, nor above the MCP23017's
  1.7 MHz. A power-supply switches the module alone, and not the expander.
  Probe writes to the address, so another kind of expander there, such as a
  PCF8574, would change its outputs.

allOf:
  - $ref: hit,hd61202-common.yaml#

properties:
  compatible:
    const: retrolcd,hd61202-backpack

  reg:
    maxItems: 1

  hit,data-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 8
    maxItems: 8
    items:
      maximum: 15
    description: DB0 to DB7.

  hit,enable-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    description: E, the strobe.

  hit,rs-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    description: D/I.

  hit,rw-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    description: R/W, which is held low. Leave it out if R/W is grounded.

  hit,reset-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    description: RST, which is active low.

  hit,backlight-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    description: The backlight's switch, which is active high.

  hit,cs-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 4
    items:
      maximum: 15
    description:
      The select lines. Without hit,cs-codes, one for each chip from the left.

  hit,cs-active-low:
    type: boolean
    description: A select line's logical 1 is a low level.

required:
  - compatible
  - reg
  - hit,data-pins
  - hit,enable-pin
  - hit,rs-pin
  - hit,cs-pins

not:
  required:
    - backlight
    - hit,backlight-pin

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@20 {
            compatible = "retrolcd,hd61202-backpack";
            reg = <0x20>;
            hit,data-pins = <8 9 10 11 12 13 14 15>;
            hit,enable-pin = <5>;
            hit,rs-pin = <7>;
            hit,rw-pin = <6>;
            hit,reset-pin = <2>;
            hit,backlight-pin = <1>;
            hit,cs-pins = <4 3>;
        };
    };
