package xlsx

const (
	drawingSpace = schemas + "drawingml/2006/main"
	chartSpace   = schemas + "drawingml/2006/chart"
	emuPerPixel  = 9525
	// The logo is fitted into a box in the top right corner.
	logoWidthPixels, logoHeightPixels = 160, 64
)

// writeDrawing writes the part that places a sheet's charts and logo, and the parts that it leads to.
func (s *sheet) writeDrawing(a *archive, name string, firstChart int) {
	var related []relation
	for i, c := range s.charts {
		a.xml("xl/"+chartPart(firstChart+i), func(x *part) { c.write(x, s.book) })
		related = append(related, relation{"chart", "../" + chartPart(firstChart+i)})
	}
	if s.logo != nil {
		picture := "media/logo.png"
		if s.logo.JPEG {
			picture = "media/logo.jpeg"
		}
		a.picture("xl/"+picture, s.logo.Data)
		related = append(related, relation{"image", "../" + picture})
	}
	a.relations(name, related)
	a.xml(name, func(x *part) {
		x.put(`<xdr:wsDr xmlns:xdr="` + schemas + `drawingml/2006/spreadsheetDrawing" xmlns:a="` + drawingSpace + `" xmlns:r="` + relationSpace + `">`)
		for i, c := range s.charts {
			x.put(`<xdr:twoCellAnchor>`)
			writeCorner(x, "from", 0, 0, c.row)
			writeCorner(x, "to", len(s.columns), 0, c.row+c.rows)
			x.printf(`<xdr:graphicFrame macro=""><xdr:nvGraphicFramePr><xdr:cNvPr id="%d" name="Chart %d" descr="%s"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>`+
				`<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm><a:graphic><a:graphicData uri="`+chartSpace+`">`+
				`<c:chart xmlns:c="`+chartSpace+`" r:id="rId%[2]d"/></a:graphicData></a:graphic></xdr:graphicFrame><xdr:clientData/></xdr:twoCellAnchor>`,
				i+2, i+1, escapePlain(c.Caption))
		}
		if s.logo != nil {
			s.writeLogo(x, len(related))
		}
		x.put(`</xdr:wsDr>`)
	})
}

func writeCorner(x *part, tag string, column, offset, row int) {
	x.printf(`<xdr:%s><xdr:col>%d</xdr:col><xdr:colOff>%d</xdr:colOff><xdr:row>%d</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:%[1]s>`, tag, column, offset, row)
}

func (s *sheet) writeLogo(x *part, id int) {
	width, height := float64(s.logo.Width), float64(s.logo.Height)
	scale := min(logoWidthPixels/width, logoHeightPixels/height)
	column, offset := len(s.columns), -width*scale
	for offset < 0 && column > 0 {
		column--
		offset += s.columns[column].chars * pixelsPerChar
	}
	cx, cy := int(width*scale*emuPerPixel), int(height*scale*emuPerPixel)
	x.put(`<xdr:oneCellAnchor>`)
	writeCorner(x, "from", column, int(max(0, offset)*emuPerPixel), 0)
	x.printf(`<xdr:ext cx="%d" cy="%d"/><xdr:pic><xdr:nvPicPr><xdr:cNvPr id="%d" name="Logo" descr="%s"/>`+
		`<xdr:cNvPicPr><a:picLocks noChangeAspect="1"/></xdr:cNvPicPr></xdr:nvPicPr>`+
		`<xdr:blipFill><a:blip r:embed="rId%d"/><a:stretch><a:fillRect/></a:stretch></xdr:blipFill>`+
		`<xdr:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="%[1]d" cy="%[2]d"/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></xdr:spPr>`+
		`</xdr:pic><xdr:clientData/></xdr:oneCellAnchor>`, cx, cy, id+1, escapePlain(s.book.doc.Firm), id)
}
