// Package mistake has a mistake for regvet to find.
package mistake

import "github.com/regsmith/regsmith/out/stm32f103/usart"

var frame = usart.DR(0).WithDR(0x200)
