# An invented chip with 16-bit addresses that count registers, and a shifted address whose low bit marks a write on SPI.
chip: RADIO
version: 1
i2c:
spi: {write: 0x0001, shift: 1}
address-bits: 16
byte-order: big
bits: 16
registers:
  - {name: LOW, address: 0x1202}
  - {name: HIGH, address: 0x1203}
  - {name: CH3, address: 0x20, byte-order: little, fields: &level [{name: LEVEL, lsb: 0, width: 10, signed: true}]}
  - {name: CH2, address: 0x21, byte-order: little, fields: *level}
  - {name: CH1, address: 0x22, byte-order: little, fields: *level}
  - {name: CAL1, address: 0x30, byte-order: little, fields: *level}
  - {name: CAL2, address: 0x32, fields: *level}
bursts:
  - {name: BAND, from: LOW, to: HIGH, access: read-write}
