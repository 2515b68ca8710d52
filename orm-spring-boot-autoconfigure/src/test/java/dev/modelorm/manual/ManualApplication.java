package dev.modelorm.manual;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** The application that the manual's examples run in. */
@SpringBootApplication
class ManualApplication {}
