package soiling

func init() { Kinds = append(Kinds, productionSoilingKind, spotSoilingKind) }
