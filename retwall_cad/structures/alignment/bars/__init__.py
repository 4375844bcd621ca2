"""The standard sections' bars, cut to each panel and gathered into one model."""
