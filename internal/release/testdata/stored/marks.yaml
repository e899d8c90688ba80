EXTRA:
  SR:
    _modify:
      DONE: {bitOffset: 4, modifiedWriteValues: oneToClear, readAction: clear}
"UNIT*":
  _modify:
    COUNT: {name: TOTAL}
