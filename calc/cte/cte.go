// Package cte holds the rules of section HE4 of Spain's Código Técnico de la
// Edificación, in its editions of 2013 and 2022. Litres are a day's, at 60 °C.
package cte
