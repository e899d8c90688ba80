package gen

import "github.com/regsmith/regsmith/templates/commands"

func (j *job) emitProtocol() ([]File, error) { return commands.Emit(j.doc.Protocol, j.pkg, j.origin) }
