package dev.modelorm.jpa;

import dev.modelorm.repository.ModelRepository;

interface Labels extends ModelRepository<BesideJpaTest.Label, Long> {}
