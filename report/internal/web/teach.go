package web

func (s *Server) teachPage(*request) view                { return s.emptyPage("teach") }
func (s *Server) startExercise(*request) (string, error) { return "", errGone }
func (s *Server) startMarking(*request) (string, error)  { return "", errGone }
