package fsec

// What the worksheet's units are in SI, by definition.
const (
	LitresPerGallon    = 3.785411784
	SquareMetresPerFt2 = 0.09290304
	BtuPerKWh          = 3600 / 1.05505585262
)
