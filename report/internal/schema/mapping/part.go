package mapping

// Part is what a column holds that gives a field only together with another. A map names it as it does a field.
type Part string

// The parts. The wording of each is "map.part_" and its name.
const (
	Dwellings    Part = "dwellings"     // with their bedrooms, or as the total of those that are counted by size
	BedroomsEach Part = "bedrooms_each" // with the dwellings
	Stars        Part = "stars"         // with a use such as "Hotel"
	FieldArea    Part = "field_area"    // with the area of one collector
	LitresEach   Part = "litres_each"   // with the number of tanks
)

// Parts lists them all.
func Parts() []Part { return []Part{Dwellings, BedroomsEach, Stars, FieldArea, LitresEach} }
