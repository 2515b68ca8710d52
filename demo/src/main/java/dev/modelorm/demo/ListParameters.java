package dev.modelorm.demo;

import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Tells OpenAPI of the parameters of a list of contacts. */
@Retention(RetentionPolicy.RUNTIME)
@Parameter(in = ParameterIn.QUERY, name = "fields", description = "Such as firstname,email")
@Parameter(in = ParameterIn.QUERY, name = "sort", description = "Such as lastname,-id")
@Parameter(in = ParameterIn.QUERY, name = "q", description = "Text in a name or the email")
@Parameter(in = ParameterIn.QUERY, name = "email", description = "An equality filter; every field has one")
@Parameter(in = ParameterIn.QUERY, name = "embed", description = "notes")
@Parameter(in = ParameterIn.QUERY, name = "page", description = "From 1")
@Parameter(in = ParameterIn.QUERY, name = "per_page", description = "Up to 100")
@interface ListParameters {}
