package com.example.library

import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest
import org.springframework.http.MediaType
import org.springframework.test.web.servlet.assertj.MockMvcTester

@WebMvcTest
class EchoTest(@param:Autowired val mvc: MockMvcTester) {

    private fun echo(path: String, json: String) =
        assertThat(mvc.post().uri(path).contentType(MediaType.APPLICATION_JSON).content(json)).hasStatusOk().bodyJson()

    @Test
    fun `a body sets nothing guarded through the primary constructor`() {
        echo("/json", """{"id":9,"title":"Long","isLent":true,"rating":5,"author":3}""")
            .isStrictlyEqualTo("{id: null, title: 'Long', pages: 0, isLent: true, cover: null, rating: 0, author: 3}")
    }

    @Test
    fun `a body brings new children`() {
        echo("/authors", """{"name":"Ann","books":[{"title":"Long"}]}""")
            .isLenientlyEqualTo("{name: 'Ann', books: [{title: 'Long'}]}")
    }

    @Test
    fun `a form sets nothing guarded through the primary constructor`() {
        assertThat(mvc.post().uri("/form").param("title", "Long").param("rating", "5"))
            .hasStatusOk()
            .bodyJson()
            .isLenientlyEqualTo("{title: 'Long', rating: 0}")
    }
}
