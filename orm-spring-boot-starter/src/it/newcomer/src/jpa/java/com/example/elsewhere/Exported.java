package com.example.elsewhere;

import com.example.shop.Purchase;
import dev.modelorm.repository.ModelRepository;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.data.rest.core.annotation.RepositoryRestResource;

@RepositoryRestResource
public interface Exported extends ModelRepository<Purchase, Long> {

    /** Adds this package to the application. */
    @AutoConfigurationPackage
    class Scan {}
}
