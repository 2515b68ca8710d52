package com.example.library

import dev.modelorm.model.Guarded
import dev.modelorm.model.HasMany
import dev.modelorm.model.Json
import dev.modelorm.model.Model
import dev.modelorm.model.Ref
import dev.modelorm.repository.ModelRepository
import jakarta.validation.constraints.NotBlank
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.web.bind.annotation.PostMapping
import org.springframework.web.bind.annotation.RequestBody
import org.springframework.web.bind.annotation.RestController

@SpringBootApplication(proxyBeanMethods = false)
class Library

class Book(
    @field:NotBlank var title: String = "",
    var pages: Int = 0,
    var isLent: Boolean = false,
    @Json var cover: Cover? = null,
    @Guarded var rating: Int = 0,
    val id: Long? = null,
) : Model() {
    val author: Ref<Author> = Ref.empty()
}

class Author(var name: String = "") : Model() {
    val id: Long? = null

    @HasMany
    val books: MutableList<Book> = mutableListOf()
}

data class Cover(val colour: String, val isMain: Boolean = false, val note: String? = "none")

data class Summary(val title: String, val pages: Int, val shelf: String = "unsorted")

/** Made empty and then filled, since each property has a default. */
data class Taste(val isPicky: Boolean = false, var isLoud: Boolean = false, val covers: List<Cover> = listOf())

class Reader(@Json var taste: Taste = Taste()) : Model() {
    var id: Long? = null
    lateinit var name: String
}

interface Books : ModelRepository<Book, Long> {
    fun findByTitle(title: String): Book?

    fun findByPagesGreaterThan(pages: Int): List<Summary>
}

@RestController
class Echo {
    @PostMapping("/json")
    fun json(@RequestBody book: Book) = book

    @PostMapping("/authors")
    fun author(@RequestBody author: Author) = author

    @PostMapping("/form")
    fun form(book: Book) = book
}
