# Written for regsmith, in the form of a Linux dt-schema binding.
%YAML 1.2
---
$id: http://devicetree.org/schemas/dma/stm32/st,stm32-dma3.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: STM32 DMA3 controller (LPDMA, GPDMA and HPDMA)

properties:
  compatible:
    const: st,stm32mp25-dma3

  "#dma-cells":
    const: 3
    description: |
      The first cell is the request line.
      The second cell holds the channel needs, by which one is picked:
        bits[1:0] Priority
          0 = low light, the smallest share among the low priorities
          1 = low medium
          2 = low heavy
          3 = high
        bits[7:4] FIFO size
          0 = any
          2 = 8 bytes
          4 = 32 bytes
          6 = 128 bytes
          7 = 256 bytes
      The third cell holds the transfer settings:
        bit[0] Source increment
          0 = no step, so that a burst stays at one address
          1 = step through the addresses
        bit[1] Source port
          0 = port 0
          1 = port 1
        bit[4] Destination increment
          0 = no step, so that a burst stays at one address
          1 = step through the addresses
        bit[5] Destination port
          0 = port 0
          1 = port 1
        bit[8] Request size
          0 = burst
          1 = block
        bit[9] Flow control
          0 = by the controller
          1 = by the peripheral
        bits[13:12] Completion event
          0 = block, at the end of each
          2 = item, at the end of each in the linked list
          3 = channel, at the end of the list
