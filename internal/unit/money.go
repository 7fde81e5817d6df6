package unit

// IsMoney reports whether text is a currency on its own, such as ZAR or €.
func IsMoney(text string) bool {
	_, physical := symbols[text]
	return !physical && currencyPattern.MatchString(text)
}
