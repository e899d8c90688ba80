# An invented chip with byte addresses, both byte orders, every width, and a dummy byte on SPI.
chip: GAUGE
version: 1
description: "Text stays text.\n//go:build ignore\n*/ mmio.Index"
i2c: {burst: 0x80}
spi: {read: 0x80, burst: 0x40, dummy-bytes: 1}
addresses-count: bytes
byte-order: little
registers:
  - {name: PRESSURE, address: 0x04, bits: 24, access: read-only, signed: true}
  - {name: HEAT, address: 0x07, bits: 16, byte-order: big, access: read-only, fields: [{name: T, lsb: 3, width: 11, signed: true}]}
  - name: STATUS
    address: 0x10
    fields:
      - {name: DONE, lsb: 0, on-write: one-to-clear}
      - {name: LOST, lsb: 1, on-write: zero-to-clear}
      - {name: ARMED, lsb: 2}
  - name: MODE
    address: 0x11
    reset: 0x01
    fields:
      - {name: ON, lsb: 0, count: 2}
      - {name: KEY, lsb: 4, width: 4, access: write-only}
  - {name: FIFO, address: 0x13, on-read: modify}
  - {name: COMMAND, address: 0x12, access: write-only}
  - {name: TIME, address: 0x20, bits: 64, byte-order: big}
  - {name: LIMIT, address: 0x28, bits: 16, count: 2}
  - {name: GAIN, address: 0x2c, bits: 32}
  - {name: SPI, address: 0x30}
bursts:
  - {name: SAMPLE, from: PRESSURE, to: HEAT}
  - {name: TUNING, from: LIMIT, to: GAIN, access: read-write}
