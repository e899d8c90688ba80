PUMP0:
  _modify:
    INTENCLR:
      modifiedWriteValues: modify
