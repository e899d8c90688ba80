# An invented chip on an indexed bus and on SPI, whose addresses all have the bit that marks a read.
chip: PANEL
version: 1
indexed: true
spi: {read: 0x80}
byte-order: little
registers:
  - {name: LEVEL, address: 0xf4}
  - {name: COLOUR, address: 0xf5, bits: 16}
