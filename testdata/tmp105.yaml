# yaml-language-server: $schema=../docs/schema/registers.schema.json
chip: TMP105
version: 1
description: A temperature sensor with a thermostat.

i2c: {address: 0x48}
byte-order: big

registers:
  - name: TEMP
    address: 0
    bits: 16
    access: read-only
    description: The last measurement.
    fields:
      - &temperature {name: T, lsb: 4, width: 12, signed: true, description: Sixteenths of a degree Celsius.}
  - name: CONFIG
    address: 1
    reset: 0
    fields:
      - {name: SD, lsb: 0, description: Stops measuring to save power.}
      - {name: TM, lsb: 1, description: Makes the alert pin an interrupt and not a comparator.}
      - {name: POL, lsb: 2, description: Makes the alert pin active when high.}
      - name: F
        lsb: 3
        width: 2
        description: How many measurements in a row must pass a limit.
        values: [{name: One, value: 0}, {name: Two, value: 1}, {name: Four, value: 2}, {name: Six, value: 3}]
      - name: R
        lsb: 5
        width: 2
        description: The resolution.
        values: [{name: Bits9, value: 0}, {name: Bits10, value: 1}, {name: Bits11, value: 2}, {name: Bits12, value: 3}]
      - {name: OS, lsb: 7, access: write-only, description: Starts one measurement while SD is set.}
  - {name: TLOW, address: 2, bits: 16, reset: 0x4b00, description: The alert ends below this., fields: [*temperature]}
  - {name: THIGH, address: 3, bits: 16, reset: 0x5000, description: The alert starts at this., fields: [*temperature]}
