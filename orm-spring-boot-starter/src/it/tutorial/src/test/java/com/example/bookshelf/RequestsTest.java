package com.example.bookshelf;

import static org.springframework.http.MediaType.APPLICATION_JSON;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.patch;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;

/** Sends the requests that the tutorial sends with curl. The tutorial does not show this file. */
@SpringBootTest(properties = "orm.embedded.enabled=true")
class RequestsTest {

    @Test
    void answersAsTheTutorialSays(WebApplicationContext context) throws Exception {
        MockMvc mvc = MockMvcBuilders.webAppContextSetup(context).build();

        mvc.perform(author("{'name':'Jane Austen','books':[{'title':'Emma'},{'title':'Persuasion'}]}"))
                .andExpect(jsonPath("$.books[1].author").value(1));
        mvc.perform(author("{'name':'Bram Stoker','books':[{'title':'Dracula'}]}"))
                .andExpect(status().isOk());
        mvc.perform(change(1, "{'finished':true}"))
                .andExpect(content().json("{'id':1,'title':'Emma','finished':true,'author':1}"));
        mvc.perform(get("/reading-list"))
                .andExpect(content().string("[\"Dracula by Bram Stoker\",\"Persuasion by Jane Austen\"]"));
        mvc.perform(get("/authors")).andExpect(jsonPath("$[0].books[0].title").value("Dracula"));

        mvc.perform(author("{'name':'Mary Shelley','books':[{'title':''}]}"))
                .andExpect(status().is(422))
                .andExpect(jsonPath("$.errors['books[0].title'][0]").value("must not be blank"));
        mvc.perform(change(99, "{}")).andExpect(status().isNotFound());
        mvc.perform(change(1, "{'id':7}")).andExpect(status().isBadRequest());
    }

    private static RequestBuilder author(String json) {
        return post("/authors").contentType(APPLICATION_JSON).content(json.replace('\'', '"'));
    }

    private static RequestBuilder change(long book, String json) {
        return patch("/books/" + book).contentType(APPLICATION_JSON).content(json.replace('\'', '"'));
    }
}
