package dev.modelorm.internal.boot.scan;

import dev.modelorm.model.Model;
import java.util.List;

/** The model classes in the application's packages. */
public record ScannedModels(List<Class<? extends Model>> classes) {}
