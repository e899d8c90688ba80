# Written for regsmith, in the form of a Zephyr binding.

description: |
  STM32 DMA controller with FIFOs, as on the F2 and F4 families

  After the phandle come four integer cells:
    1. channel: what the reference manual calls the stream, from 0 to 7
    2. slot: which of the stream's requests it serves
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
        - bit 15: Peripheral increment offset size
            0x0: linked to the size of an item
            0x1: fixed at four bytes
        - bits 16-17: Priority
            0x0: low
            0x1: medium
            0x2: high
            0x3: very high
    4. features: the use of the FIFO
        - bits 0-1: FIFO threshold
            0x0: 1/4 full
            0x1: 1/2 full
            0x2: 3/4 full
            0x3: full

compatible: "st,stm32-dma-v1"

include: dma-controller.yaml

properties:
  "#dma-cells":
    const: 4

dma-cells:
  - channel
  - slot
  - channel-config
  - features
