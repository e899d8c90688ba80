# Written for regsmith, in the form of a Linux dt-schema binding.
%YAML 1.2
---
$id: http://devicetree.org/schemas/dma/st,stm32-dma.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: STM32 DMA controller of the F2, F4, F7, H7 and MP1 families

description: |
  The controller has eight channels, which the reference manuals call streams.
  A client gives its phandle and then four integer cells:
    1. The channel, from 0 to 7
    2. The request line that the channel listens to, from 0 to 7
    3. The channel configuration
      - bit 9: Peripheral increment
          0x0: no change to the peripheral address
          0x1: step the peripheral address after each item
      - bit 10: Memory increment
          0x0: no change to the memory address
          0x1: step the memory address after each item
      - bit 15: Peripheral increment offset size
          0x0: linked to the size of an item
          0x1: fixed at four bytes
      - bits 16-17: Priority
          0x0: low
          0x1: medium
          0x2: high
          0x3: very high
    4. Features, for the FIFO and the handshake
      - bits 0-1: FIFO threshold
          0x0: 1/4 full
          0x1: 1/2 full
          0x2: 3/4 full
          0x3: full
      - bit 2: Direct mode
          0x0: no bypass, so items gather in the FIFO
          0x1: each request moves an item at once
      - bit 4: Alternative acknowledge, for USARTs
          0x0: off, so the acknowledge is held until the request falls
          0x1: the acknowledge falls when the transfer ends

properties:
  compatible:
    const: st,stm32-dma

  "#dma-cells":
    const: 4

examples:
  - |
    serial@40011000 {
      dmas = <&dma2 2 4 0x10400 0x3>, <&dma2 7 4 0x10400 0x3>;
      dma-names = "rx", "tx";
    };
