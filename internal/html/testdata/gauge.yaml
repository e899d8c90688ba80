protocol: gauge
version: 1
description: An imaginary gauge, with each kind of field and of checksum. <img src=x onerror="window.ran = 1">
byte-order: big
timeout: 50ms

request:
  - const: 0x7e
  - opcode: u16le
  - length: u8
  - complement
  - payload
  - {checksum: crc-16/modbus, from: opcode}
reply:
  - status: u8
status: {ack: 0x06, nack: 0x15}

types:
  - name: unit
    type: u8
    values:
      - {name: bar, value: 3}
      - {name: pascal, value: 7}
  - name: options
    type: u16
    fields:
      - {name: filter, lsb: 0}
      - {name: gain, lsb: 4, width: 3, values: [{name: low, value: 1}, {name: high, value: 2}]}

commands:
  - name: calibrate
    opcode: 0x0102
    arguments:
      - {name: offset, type: i24, min: -1000, max: -10, multiple-of: 4}
      - {name: unit, type: unit}
      - {name: options, type: options}
      - {name: label, list: text, max-count: 20}
  - name: load
    opcode: 0x0203
    steps:
      - send:
          - {count-of: points, type: u8, in-bytes: true, minus-one: true}
          - {name: points, list: i16le}
        checksum: crc-32
      - send:
          - {name: units, list: unit, count: 2}
          - const: 0x55
        checksum: sum-8-negated
      - send:
          - {name: key, type: u32}
        checksum: crc-8/smbus
      - send:
          - {count-of: log, type: u16, in-bytes: true}
        checksum: {algorithm: crc, width: 24, polynomial: 0x864cfb, init: 0xb704ce, reflect: true}
      - receive:
          - {name: log, list: u16, max-count: 100}
