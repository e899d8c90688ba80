instruction-set: pl330
version: 1
description: >
  The microcode of Arm's PL330 (DMA-330) DMA controller. Each channel runs a program from memory.
  Instructions need no alignment.

byte-order: little

types:
  - name: counter
    description: One of a channel's two loop counters.
    type: u8
    values:
      - {name: LC0, value: 0}
      - {name: LC1, value: 1}

  - name: register
    description: One of a channel's two address registers.
    type: u8
    values:
      - {name: SAR, value: 0, description: The source address.}
      - {name: DAR, value: 1, description: The destination address.}

  - name: request
    description: The kind of request that a channel waits for.
    type: u8
    values:
      - {name: single, value: 0}
      - {name: peripheral, value: 1, description: The peripheral chooses between single and burst.}
      - {name: burst, value: 2}

  - name: CCR
    description: A channel's control register, which shapes its loads and stores.
    type: u32
    fields:
      - {name: source increment, lsb: 0, description: SAR advances with each beat.}
      - name: source beat size
        lsb: 1
        width: 3
        description: What one beat of a load reads.
        values: &beat-sizes
          - {name: 1 byte, value: 0}
          - {name: 2 bytes, value: 1}
          - {name: 4 bytes, value: 2}
          - {name: 8 bytes, value: 3}
          - {name: 16 bytes, value: 4}
      - {name: source beats minus one, lsb: 4, width: 4, description: A load is a burst of 1 to 16 beats.}
      - {name: source privileged, lsb: 8, description: Loads are privileged.}
      - {name: source non-secure, lsb: 9, description: Loads are non-secure.}
      - {name: source instruction, lsb: 10, description: Loads count as instruction fetches.}
      - {name: source cache, lsb: 11, width: 3, description: The bus's cache attributes for loads.}
      - {name: destination increment, lsb: 14, description: DAR advances with each beat.}
      - {name: destination beat size, lsb: 15, width: 3, description: What one beat of a store writes., values: *beat-sizes}
      - {name: destination beats minus one, lsb: 18, width: 4, description: A store is a burst of 1 to 16 beats.}
      - {name: destination privileged, lsb: 22, description: Stores are privileged.}
      - {name: destination non-secure, lsb: 23, description: Stores are non-secure.}
      - {name: destination instruction, lsb: 24, description: Stores count as instruction accesses.}
      - {name: destination cache, lsb: 25, width: 3, description: The bus's cache attributes for stores.}
      - name: endian swap
        lsb: 28
        width: 3
        description: The unit within which bytes are reversed.
        values:
          - {name: none, value: 0}
          - {name: 2 bytes, value: 1}
          - {name: 4 bytes, value: 2}
          - {name: 8 bytes, value: 3}
          - {name: 16 bytes, value: 4}

instructions:
  # Control.
  - {name: DMAEND, size: 1, opcode: 0x00, description: Ends the program.}
  - {name: DMAKILL, size: 1, opcode: 0x01, description: Stops the thread at once. It is issued through the debug registers.}
  - {name: DMANOP, size: 1, opcode: 0x18, description: Does nothing.}
  - {name: DMARMB, size: 1, opcode: 0x12, description: Waits for the channel's loads to finish.}
  - {name: DMAWMB, size: 1, opcode: 0x13, description: Waits for the channel's stores to finish.}
  - name: DMAGO
    size: 6
    opcode: 0xa0
    description: Starts a channel. Only the manager thread may issue it.
    operands:
      - {name: non-secure, lsb: 1, description: The channel runs in the non-secure state.}
      - {name: channel, lsb: 8, width: 3}
      - {name: address, lsb: 16, width: 32, description: Where the channel's program starts.}

  # Registers.
  - name: DMAMOV SAR
    size: 6
    opcode: 0x00bc
    description: Sets the source address.
    operands: &address
      - {name: address, lsb: 16, width: 32}
  - name: DMAMOV CCR
    size: 6
    opcode: 0x01bc
    description: Sets the channel's control register.
    operands:
      - {name: value, lsb: 16, width: 32, type: CCR}
  - {name: DMAMOV DAR, size: 6, opcode: 0x02bc, description: Sets the destination address., operands: *address}
  - name: DMAADDH
    size: 3
    opcode: 0x54
    description: Adds the value to an address register.
    operands: &addend
      - {name: register, lsb: 1, type: register}
      - {name: value, lsb: 8, width: 16}
  - name: DMAADNH
    size: 3
    opcode: 0x5c
    description: Adds 0xffff0000 plus the value to an address register, so that 0xffff takes 1 away.
    operands: *addend

  # Loads and stores. The endings S and B make one conditional on a single or a burst request.
  - {name: DMALD, size: 1, opcode: 0x04, description: Loads a burst from SAR into the FIFO.}
  - {name: DMALDS, size: 1, opcode: 0x05, description: Loads if the request is single.}
  - {name: DMALDB, size: 1, opcode: 0x07, description: Loads if the request is for a burst.}
  - {name: DMAST, size: 1, opcode: 0x08, description: Stores a burst from the FIFO at DAR.}
  - {name: DMASTS, size: 1, opcode: 0x09, description: Stores if the request is single.}
  - {name: DMASTB, size: 1, opcode: 0x0b, description: Stores if the request is for a burst.}
  - {name: DMASTZ, size: 1, opcode: 0x0c, description: Stores a burst of zeros at DAR.}

  # Peripherals.
  - name: DMALDPS
    size: 2
    opcode: 0x25
    description: Loads if the request is single, and tells the peripheral.
    operands:
      - &peripheral {name: peripheral, lsb: 11, width: 5}
  - name: DMALDPB
    size: 2
    opcode: 0x27
    description: Loads if the request is for a burst, and tells the peripheral.
    operands: [*peripheral]
  - name: DMASTPS
    size: 2
    opcode: 0x29
    description: Stores if the request is single, and tells the peripheral.
    operands: [*peripheral]
  - name: DMASTPB
    size: 2
    opcode: 0x2b
    description: Stores if the request is for a burst, and tells the peripheral.
    operands: [*peripheral]
  - name: DMAFLUSHP
    size: 2
    opcode: 0x35
    description: Forgets the peripheral's requests, and has it send them again.
    operands: [*peripheral]
  - name: DMAWFP
    size: 2
    opcode: 0x30
    description: Waits for a request from a peripheral.
    operands:
      - {name: request, lsb: 0, width: 2, type: request}
      - *peripheral

  # Events.
  - name: DMASEV
    size: 2
    opcode: 0x34
    description: Signals an event or, if INTEN has its bit set, raises that interrupt.
    operands:
      - &event {name: event, lsb: 11, width: 5}
  - name: DMAWFE
    size: 2
    opcode: 0x36
    description: Waits for an event.
    operands:
      - {name: invalidate, lsb: 9, description: The instruction cache is invalidated afterwards.}
      - *event

  # Loops.
  - name: DMALP
    size: 2
    opcode: 0x20
    description: Starts a loop.
    operands:
      - {name: counter, lsb: 1, type: counter}
      - {name: iterations, lsb: 8, width: 8, minus-one: true, description: How often the body runs.}
  - name: DMALPEND
    size: 2
    opcode: 0x38
    description: Closes a loop, and jumps back until its counter runs out.
    operands: &loop-end
      - {name: counter, lsb: 2, type: counter}
      - {name: jump, lsb: 8, width: 8, description: The size of the loop's body in bytes.}
  - {name: DMALPENDS, size: 2, opcode: 0x39, operands: *loop-end, description: Closes a loop if the request is single.}
  - {name: DMALPENDB, size: 2, opcode: 0x3b, operands: *loop-end, description: Closes a loop if the request is for a burst.}
  - name: DMALPEND FOREVER
    size: 2
    opcode: 0x28
    description: Closes a loop that has no count. Its start, DMALPFE to an assembler, takes no bytes.
    operands: *loop-end
  # These two always have the counter's bit set, since 0x29 and 0x2b are DMASTPS and DMASTPB.
  - name: DMALPENDS FOREVER
    size: 2
    opcode: 0x2d
    description: Closes a loop that has no count, if the request is single.
    operands:
      - &jump {name: jump, lsb: 8, width: 8, description: The size of the loop's body in bytes.}
  - name: DMALPENDB FOREVER
    size: 2
    opcode: 0x2f
    description: Closes a loop that has no count, if the request is for a burst.
    operands: [*jump]
