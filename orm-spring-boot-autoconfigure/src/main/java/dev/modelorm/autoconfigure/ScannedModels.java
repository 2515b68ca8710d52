package dev.modelorm.autoconfigure;

import dev.modelorm.model.Model;
import java.util.List;

/** The model classes in the application's packages. */
record ScannedModels(List<Class<? extends Model>> classes) {}
