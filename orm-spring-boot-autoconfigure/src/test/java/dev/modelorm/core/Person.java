package dev.modelorm.core;

import dev.modelorm.model.Model;
import dev.modelorm.model.Version;

/** A plain model that several tests share. */
class Person extends Model {

    static final String TABLE =
            "person(id {id}, name varchar(20) not null, email varchar(50) unique, age int, version int not null)";

    Long id;
    String name;
    String email;
    Integer age;

    @Version
    int version;

    Person() {}

    Person(String name) {
        this.name = name;
    }

    Person(String name, Integer age) {
        this.name = name;
        this.age = age;
    }

    String getName() {
        return name;
    }

    Integer getAge() {
        return age;
    }
}
