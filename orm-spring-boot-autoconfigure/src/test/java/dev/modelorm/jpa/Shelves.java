package dev.modelorm.jpa;

import org.springframework.data.jpa.repository.JpaRepository;

interface Shelves extends JpaRepository<BesideJpaTest.Shelf, Long> {}
