# Written for regsmith, in the form of a Zephyr binding.

description: |
  STM32 DMA controller of the F0, F1 and L1 families

  Each channel is wired to a fixed group of peripherals, so there is no request
  to choose. After the phandle come two integer cells:
    1. channel: numbered as in the reference manual, from 1 to <dma-requests>
    2. channel-config: how the channel moves data
        - bit 5: Circular mode
            0x0: no restart at the end of the buffer
            0x1: start again at the end of the buffer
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

  Example: USART1 of an STM32F103 sends on channel 4 and receives on channel 5.

    &usart1 {
        dmas = <&dma1 4 0x20440>, <&dma1 5 0x20480>;
        dma-names = "tx", "rx";
    };

compatible: "st,stm32-dma-v2bis"

include: dma-controller.yaml

properties:
  "#dma-cells":
    const: 2

dma-cells:
  - channel
  - channel-config
