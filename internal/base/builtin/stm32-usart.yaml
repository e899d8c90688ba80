protocol: stm32-usart
version: 1
description: >
  The bootloader in an STM32's system memory, over a USART with 8 data bits, even parity and
  1 stop bit. The chip enters it on a reset with BOOT0 high.

byte-order: big
timeout: 500ms

request:
  - opcode: u8
  - complement
reply:
  - status: u8
status: {ack: 0x79, nack: 0x1f}

# A reset can leave a 0x00 on the line, and 0x76 means "busy".
skip: [0x00, 0x76]

# A fresh chip measures the baud rate on 0x7f and acknowledges it. One that has done so already takes
# the first as an opcode and the second as a bad complement, and its NACK shows that it is in step.
sync: {send: 0x7f, answered: true, tries: 2}

types:
  - name: erase code
    description: What a special extended erase clears.
    type: u16
    values:
      - {name: bank 2, value: 0xfffd, description: The second bank of the flash.}
      - {name: bank 1, value: 0xfffe, description: The first bank of the flash.}
      - {name: all, value: 0xffff, description: The whole flash.}

commands:
  - name: get
    opcode: 0x00
    description: Gives the bootloader's version and the opcodes that it knows.
    steps:
      - receive:
          - {count-of: opcodes, type: u8}
          - {name: version, type: u8, description: "One digit to a nibble: 0x31 is 3.1."}
          - {name: opcodes, list: u8, description: It may hold opcodes that are not described here.}
      - ack

  - name: get version
    opcode: 0x01
    description: Gives the bootloader's version.
    steps:
      - receive:
          - {name: version, type: u8, description: "One digit to a nibble: 0x31 is 3.1."}
          - {name: option 1, type: u8, description: Normally 0.}
          - {name: option 2, type: u8, description: Normally 0.}
      - ack

  - name: get ID
    opcode: 0x02
    description: Gives the chip's product ID.
    steps:
      - receive:
          - {count-of: id, type: u8, minus-one: true}
          - {name: id, list: u8, description: "The high byte comes first. An STM32 sends two bytes."}
      - ack

  - name: read memory
    opcode: 0x11
    description: Reads flash, RAM or system memory. No checksum guards the data.
    steps:
      - send:
          - {name: address, type: u32}
        checksum: xor
      - send:
          - {count-of: data, type: u8, minus-one: true}
        checksum: xor-inverted
      - receive:
          - {name: data, list: u8}

  - name: go
    opcode: 0x21
    description: Leaves the bootloader and starts a program.
    resets: true
    steps:
      - send:
          - {name: address, type: u32, description: "A vector table: the stack pointer, then the entry point."}
        checksum: xor

  - name: write memory
    opcode: 0x31
    description: Writes erased flash, RAM or option bytes. An ACK does not prove that it worked, so read the data back.
    timeout: 1s
    steps:
      - send:
          - {name: address, type: u32, multiple-of: 4}
        checksum: xor
      - send:
          - {count-of: data, type: u8, minus-one: true}
          - {name: data, list: u8, min-count: 4, count-multiple-of: 4}
        checksum: xor

  - name: erase
    opcode: 0x43
    description: Erases flash. A chip has either this or the extended erase.
    forms:
      - name: erase pages
        description: Erases some pages of the flash.
        timeout-per-item: 5s
        steps:
          - send:
              - {count-of: pages, type: u8, minus-one: true}
              - {name: pages, list: u8, max-count: 255, description: Pages are numbered from 0.}
            checksum: xor
      - name: erase all
        description: Erases the whole flash.
        timeout: 35s
        steps:
          - name: code
            send:
              - const: 0xff
            checksum: xor-inverted

  - name: extended erase
    opcode: 0x44
    description: Erases flash, with page numbers of 16 bits.
    forms:
      - name: extended erase pages
        description: Erases some pages or sectors of the flash.
        timeout-per-item: 5s
        steps:
          - send:
              - {count-of: pages, type: u16, minus-one: true}
              - {name: pages, list: u16, max-count: 512, description: Pages are numbered from 0.}
            checksum: xor
      - name: extended erase special
        description: Erases the whole flash or one bank. The L0 and L1 families cannot.
        timeout: 35s
        steps:
          - send:
              # The codes from 0xfff0 that have no name are reserved, and refused after their checksum.
              - {name: code, type: erase code, min: 0xfff0}
            checksum: xor

  - name: write protect
    opcode: 0x63
    description: Protects some sectors of the flash from writing.
    timeout: 1s
    resets: true
    steps:
      - send:
          - {count-of: sectors, type: u8, minus-one: true}
          - {name: sectors, list: u8}
        checksum: xor

  - name: write unprotect
    opcode: 0x73
    description: Lifts the write protection of the whole flash.
    timeout: 1s
    resets: true
    steps: [ack]

  - name: readout protect
    opcode: 0x82
    description: Turns read protection on. Only the three get commands and readout unprotect work afterwards.
    timeout: 1s
    resets: true
    steps: [ack]

  - name: readout unprotect
    opcode: 0x92
    description: Erases the whole flash, and turns read protection off.
    timeout: 35s
    resets: true
    steps: [ack]
