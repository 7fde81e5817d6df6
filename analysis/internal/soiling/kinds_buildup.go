package soiling

func init() { Kinds = append(Kinds, kimberKind, hsuKind) }
