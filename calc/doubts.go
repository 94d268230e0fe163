package calc

import "sunsheet/calc/cte"

// doubtFavourable names typed values that raise the share and that few real buildings have. A reviewer should see them.
func (c *computation) doubtFavourable() {
	const snowyAlbedo, hotRoomC, lukewarmC = 0.5, 30, 40
	p := &c.Used
	doubt := func(key string, v Number, unusual bool) {
		if v.Origin.Stated() && unusual {
			c.warn(Problem{Code: "favourable", Field: key})
		}
	}
	doubt("albedo", p.Site.Albedo, p.Site.Albedo.V > snowyAlbedo)
	doubt("room_temperature", p.Hourly.RoomC, p.Hourly.RoomC.V > hotRoomC)
	doubt("hot_temperature", p.Demand.HotC, p.Demand.HotC.V < lukewarmC)
	doubt("fchart_temperature", p.Collectors.FChartC,
		p.method().correlated && p.Collectors.FChartC.V < min(p.Demand.HotC.V, cte.MinSCOPTemperatureC))
}

// ignoredWithoutCollectors names what was typed of a field that the building does not have.
func (c *computation) ignoredWithoutCollectors() {
	k, shade := &c.typed.Collectors, &c.typed.Shade
	c.unused("field_unused", "tilt", k.TiltDeg.Origin)
	c.unused("field_unused", "horizon", shade.Horizon.Origin)
	c.unused("field_unused", "obstacle_height", shade.Obstacles[0].HeightM.Origin)
	if c.Used.layout().natural {
		c.unused("field_unused", "layout", c.typed.Hourly.Layout.Origin)
	}
}
