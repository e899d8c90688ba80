protocol: esp-rom
version: 1
description: >
  The loader in the ROM of Espressif's ESP32, over a UART. The chip enters it on a reset with GPIO0 low.
  Only the data for the flash or the RAM has a checksum, so compare the MD5 of what you write.

byte-order: little
timeout: 3s
idle: 500ms
framing: slip

request:
  - const: 0x00
  - opcode: u8
  - length: u16
  - ignore: 4 # a checksum, in the commands that carry data
  - payload
reply: &reply
  - const: 0x01
  - opcode: u8
  - {length: u16, plus: 4}
  - ignore: 4 # a value, in the reply to read register
  - payload
  - status: u16be # 01 for a failure, then its code
  - ignore: 2
refusal: *reply

status:
  ack: 0x0000
  nack: 0x0106
  refusals:
    - {name: invalid message, value: 0x0105, description: The opcode is unknown or the arguments are wrong.}
    - {name: damaged, value: 0x0107, description: The data had a wrong checksum; send it again.}
    - {name: flash write failed, value: 0x0108, description: The flash did not hold the data after it was written.}
    - {name: flash read failed, value: 0x0109, description: The flash could not be read.}
    - {name: read too long, value: 0x010a, description: The length of a read is too great.}
    - {name: inflate failed, value: 0x010b, description: The compressed data is not valid.}
faults: {bad-checksum: damaged, bad-arguments: invalid message, unknown-opcode: invalid message}

commands:
  - name: sync
    opcode: 0x08
    description: Lets the chip measure the baud rate. Repeat it after a reset until it works.
    arguments:
      - const: [0x07, 0x07, 0x12, 0x20, text: UUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUU]
    # esptool takes a value of 0 for its own stub, and not for the ROM.
    reply: [const: 0x01, opcode: u8, const: [0x04, 0x00, 0x07, 0x07, 0x12, 0x20], status: u16be, ignore: 2]
    copies: 8

  - name: read register
    opcode: 0x0a
    description: Gives a word of the chip's address space.
    arguments:
      - {name: address, type: u32}
    reply: [const: 0x01, opcode: u8, length: u16, payload, status: u16be, ignore: 2]
    results:
      - {name: value, type: u32}
  - name: write register
    opcode: 0x09
    description: Changes a word of the chip's address space.
    arguments:
      - {name: address, type: u32}
      - {name: value, type: u32}
      - {name: mask, type: u32, description: The bits to change.}
      - {name: delay, type: u32, description: Microseconds to wait afterwards.}
  - name: change baud rate
    opcode: 0x0f
    description: Sets the baud rate, once the reply has been sent.
    arguments:
      - {name: rate, type: u32}
      - ignore: 4

  - name: attach flash
    opcode: 0x0d
    description: Connects the flash chip. Call it before any other command for the flash.
    arguments:
      - {name: pins, type: u32, description: 0 stands for the usual pins.}
      - ignore: 4
  - name: set flash geometry
    opcode: 0x0b
    description: Describes the flash chip. The sizes are in bytes.
    arguments:
      - {name: id, type: u32}
      - {name: total size, type: u32}
      - {name: block size, type: u32}
      - {name: sector size, type: u32}
      - {name: page size, type: u32}
      - {name: status mask, type: u32}

  - name: flash begin
    opcode: 0x02
    description: Erases a part of the flash, and announces the blocks that FlashData will write to it.
    timeout: 2m
    arguments: &begin
      - {name: size, type: u32, description: In bytes.}
      - {name: blocks, type: u32}
      - {name: block size, type: u32}
      - {name: offset, type: u32}
  - name: flash data
    opcode: 0x03
    description: Writes a block to the flash. Pad the last with 0xff.
    request: &checked
      - const: 0x00
      - opcode: u8
      - length: u16
      - {checksum: {algorithm: xor, width: 8, init: 0xef}, from: data}
      - ignore: 3
      - payload
    arguments: &block
      - {count-of: data, type: u32}
      - {name: block, type: u32, description: Blocks are numbered from 0.}
      - ignore: 8
      - {name: data, list: u8, max-count: 6144}
  - name: flash end
    opcode: 0x04
    description: Ends the writing.
    arguments: &end
      - {name: stay, type: u32, max: 1, description: With 0 the chip restarts.}

  - name: compressed begin
    opcode: 0x10
    description: Is FlashBegin for a zlib stream. The size is that of the data before it was compressed.
    timeout: 2m
    arguments: *begin
  - name: compressed data
    opcode: 0x11
    description: Writes a block of the zlib stream. The last is not padded.
    timeout: 1m
    request: *checked
    arguments: *block
  - name: compressed end
    opcode: 0x12
    description: Ends the writing of a zlib stream.
    arguments: *end

  - name: memory begin
    opcode: 0x05
    description: Announces the blocks that MemoryData will write to the RAM.
    arguments: *begin
  - name: memory data
    opcode: 0x07
    description: Writes a block to the RAM.
    request: *checked
    arguments: *block
  - name: memory end
    opcode: 0x06
    description: Ends the writing to the RAM.
    arguments:
      - {name: stay, type: u32, max: 1, description: With 0 the chip jumps to the entry point.}
      - {name: entry, type: u32}

  - name: read flash
    opcode: 0x0e
    description: Reads up to 64 bytes of the flash.
    arguments:
      - {name: offset, type: u32}
      - {name: length, type: u32, max: 64}
    results:
      - {name: data, list: u8, max-count: 64, description: The ROM sends 64 bytes whatever the length.}
  - name: flash MD5
    opcode: 0x13
    description: Gives the MD5 of a part of the flash.
    timeout: 2m
    arguments:
      - {name: offset, type: u32}
      - {name: length, type: u32}
      - ignore: 8
    results:
      - {name: digest, list: text, count: 32, description: In hexadecimal.}
