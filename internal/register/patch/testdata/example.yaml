USART1:
  SR:
    # Writing 0 clears TC, and writing 1 leaves it alone.
    TC: {_W0C: {}}
  CR2:
    _modify:
      STOP: {description: Number of stop bits}
    STOP:
      One: [0, One stop bit]
      Two: [2, Two stop bits]
