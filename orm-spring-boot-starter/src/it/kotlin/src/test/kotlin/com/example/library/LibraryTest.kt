package com.example.library

import dev.modelorm.ModelManager
import dev.modelorm.error.InvalidQueryException
import dev.modelorm.error.InvalidValueException
import dev.modelorm.query.Aggregate
import dev.modelorm.query.Condition.that
import dev.modelorm.query.Join
import dev.modelorm.test.OrmTest
import dev.modelorm.test.Statements
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.BeforeEach
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.test.system.CapturedOutput
import org.springframework.boot.test.system.OutputCaptureExtension

@OrmTest
@ExtendWith(OutputCaptureExtension::class)
class LibraryTest(@param:Autowired val models: ModelManager, @param:Autowired val repository: Books) {

    private val books get() = models.query(Book::class.java)
    private val authors get() = models.query(Author::class.java)

    @BeforeEach
    fun stock() {
        val ann = Author("Ann")
        ann.books += listOf(Book("Long", 900, isLent = true, cover = Cover("red", true, null)), Book("Short", 90))
        models.saveAll(listOf(ann, Author("Bob")))
        models.clear()
    }

    private fun storeCover(json: String) {
        models.database().execute("update book set cover = ? format json", json)
    }

    @Test
    fun `a model loads, changes and validates`() {
        val book = repository.findByTitle("Long")!!
        assertThat(book.author.get()?.name).isEqualTo("Ann")
        book.pages++
        Statements.of(models) { book.save() }.assertCount("update", 1)
        assertThat(repository.findByTitle("None")).isNull()
        assertThat(Book(" ").validate().asMap()).containsOnlyKeys("title")
    }

    @Test
    fun `property references name conditions and orders`() {
        val long = books.where(Book::pages).atLeast(100).orderBy(Book::title).with(Book::author).list()

        assertThat(long.map { it.title }).containsExactly("Long")
        assertThat(long[0].author.isLoaded).isTrue()
        assertThat(books.where(Book::isLent).`is`(false).pluck(Book::title)).containsExactly("Short")
        assertThat(books.orderByDesc(Book::title).value(Book::pages)).contains(90)
        assertThat(books.indexBy(Book::title)).containsOnlyKeys("Long", "Short")
    }

    @Test
    fun `property references name relations`() {
        assertThat(authors.hasAny(Author::books, that(Book::pages).atLeast(100)).pluck(Author::name)).containsExactly("Ann")
        val ann = authors.with(Author::books) { it.where(Book::pages).atLeast(100) }.orderBy(Author::name).list()[0]
        assertThat(ann.books).hasSize(1)
        assertThat(books.has("author", that(Author::name).`is`("Ann")).count()).isEqualTo(2)
    }

    @Test
    fun `property references name aggregates and joins`() {
        assertThat(books.sum(Book::pages)).isEqualByComparingTo("990")
        assertThat(books.max(Book::pages)).contains(900)
        assertThat(books.select(Aggregate.min(Book::pages)).maps()[0].values).containsExactly(90)
        assertThat(books.join(Join.to(Author::class.java).on(Book::author, Author::id)).count()).isEqualTo(2)
    }

    @Test
    fun `a lambda that computes names no property`() {
        assertThrows<InvalidQueryException> { books.pluck<String> { it.title.uppercase() } }
        assertThrows<InvalidQueryException> { books.pluck<Int> { it.pages + 1 } }
    }

    @Test
    fun `a data class is a projection`() {
        val summaries = books.select("title", "pages").orderBy(Book::title).listAs(Summary::class.java)

        assertThat(summaries).containsExactly(Summary("Long", 900), Summary("Short", 90))
        assertThat(repository.findByPagesGreaterThan(100)).containsExactly(Summary("Long", 900))
    }

    @Test
    fun `a data class is a JSON value`() {
        val book = repository.findByTitle("Long")!!
        assertThat(book.cover).isEqualTo(Cover("red", true, null))
        assertThat(book.isDirty).isFalse()

        val taste = Taste(isPicky = true, isLoud = true, covers = listOf(Cover("blue")))
        val key = models.save(Reader(taste).apply { name = "Cy" }).id!!
        models.clear()
        assertThat(models.get(Reader::class.java, key).taste).isEqualTo(taste)
    }

    @Test
    fun `what a document lacks takes its default`() {
        storeCover("""{"colour":"grey"}""")

        assertThat(repository.findByTitle("Long")!!.cover).isEqualTo(Cover("grey"))
    }

    @Test
    fun `a flag is stored without its prefix and read with or without it`() {
        models.save(Reader(Taste(isLoud = true)).apply { name = "Cy" })
        assertThat(models.database().jdbc().sql("select cast(taste as varchar) from reader").query().singleValue().toString())
            .contains("\"loud\":true")
            .doesNotContain("isLoud")

        storeCover("""{"colour":"grey","isMain":true}""")
        assertThat(repository.findByTitle("Long")!!.cover).isEqualTo(Cover("grey", true))
    }

    @Test
    fun `a document without a required property is refused`() {
        storeCover("""{"main":true}""")

        assertThat(assertThrows<InvalidValueException> { books.list() }).hasMessageContaining("Book.cover")
    }

    @Test
    fun `NULL for a non-null property is warned of once`(output: CapturedOutput) {
        models.database().execute("update author set name = null")

        assertThat(books.only("pages").list()).hasSize(2)
        assertThat(authors.list()).hasSize(2)

        assertThat(output.out).containsOnlyOnce("cannot be null in Kotlin").contains("Author.name cannot be null")
    }
}
