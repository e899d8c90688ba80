# Written for regsmith, in the form of a Zephyr binding.

description: |
  STM32 DMA controller with a request selector, as on the L4 and WB families

  After the phandle come three integer cells:
    1. channel: numbered as in the reference manual, from 1 to <dma-requests>
    2. slot: which of the channel's requests it serves
    3. channel-config: how the channel moves data
        - bits 6-7: Direction
            0x0: memory to memory
            0x1: memory to peripheral
            0x2: peripheral to memory
            0x3: reserved
        - bit 9: Peripheral increment
            0x0: no change to the peripheral address
            0x1: step the peripheral address after each item
        - bit 10: Memory increment
            0x0: no change to the memory address
            0x1: step the memory address after each item
        - bits 11-12: Peripheral data size
            0x0: byte
            0x1: half-word
            0x2: word
            0x3: reserved
        - bits 13-14: Memory data size
            0x0: byte
            0x1: half-word
            0x2: word
            0x3: reserved
        - bit 15: Reserved
        - bits 16-17: Priority
            0x0: low
            0x1: medium
            0x2: high
            0x3: very high

compatible: "st,stm32-dma-v2"

include: dma-controller.yaml

properties:
  "#dma-cells":
    const: 3

dma-cells:
  - channel
  - slot
  - channel-config
