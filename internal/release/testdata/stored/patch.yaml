_modify:
  description: Every shape of register
_add:
  EXTRA:
    description: Added by the patch
    baseAddress: 0x2000
    registers:
      SR:
        description: Status
        addressOffset: 0
        size: 32
        resetValue: 0
        fields:
          DONE: {description: "Done, cleared by writing 1", bitOffset: 0, bitWidth: 1}
          STATE: {description: What it is doing, bitOffset: 1, bitWidth: 2}
EXTRA:
  SR:
    STATE:
      _read:
        Idle: [0, Nothing]
        Busy: [-1, Something]
