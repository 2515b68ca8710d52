package dev.modelorm.manual;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Import;

/** The application that the manual's examples run in. */
@SpringBootApplication
@Import({NoSpaces.class, CurrencyConverter.class})
class ManualApplication {}
