// Package slip has a mistake for regvet to find.
package slip

import "github.com/regsmith/regsmith/out/stm32f103/usart"

var frame = usart.DR(0).WithDR(0x200)
