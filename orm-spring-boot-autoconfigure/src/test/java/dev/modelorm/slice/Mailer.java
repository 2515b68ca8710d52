package dev.modelorm.slice;

import org.springframework.stereotype.Component;

@Component
class Mailer {}
