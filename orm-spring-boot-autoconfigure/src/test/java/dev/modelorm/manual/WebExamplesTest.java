package dev.modelorm.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.http.MediaType.APPLICATION_JSON;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.patch;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.header;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.modelorm.autoconfigure.OrmWebAutoConfiguration;
import dev.modelorm.web.ListEndpoints;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import tools.jackson.databind.json.JsonMapper;

/** Runs the example controllers. */
class WebExamplesTest extends Examples {

    private MockMvc mvc;

    /** The test slice is no web application, so the list endpoints come from a small one around its beans. */
    @BeforeEach
    void serve(@Autowired JsonMapper mapper, @Autowired ApplicationContext slice) {
        new WebApplicationContextRunner()
                .withParent(slice)
                .withConfiguration(AutoConfigurations.of(OrmWebAutoConfiguration.class))
                .run(web -> mvc = MockMvcBuilders.standaloneSetup(
                                new AlbumController(models),
                                new CatalogueController(models, web.getBean(ListEndpoints.class)))
                        .setMessageConverters(new JacksonJsonHttpMessageConverter(mapper))
                        .build());
    }

    @Test
    void takesAndReturnsModels() throws Exception {
        mvc.perform(post("/albums").contentType(APPLICATION_JSON).content("{\"title\": \"Coda\"}"))
                .andExpect(status().isOk());
        mvc.perform(patch("/albums/" + albumId).contentType(APPLICATION_JSON).content("{\"releaseYear\": 1977}"))
                .andExpect(status().isOk());

        mvc.perform(get("/albums"))
                .andExpect(jsonPath("$[0].releaseYear").value(1977))
                .andExpect(jsonPath("$[0].artist").isNumber())
                .andExpect(jsonPath("$[0].tracks[0].name").value("Dawn"))
                .andExpect(jsonPath("$[0].tracks[0].album").value(albumId));
        assertThat(models.query(Album.class).pluck("title")).contains("Coda");
    }

    @Test
    void listsWhatTheClientAsksFor() throws Exception {
        mvc.perform(get("/catalogue?artist.name=Ada&sort=-releaseYear&embed=tracks&per_page=20"))
                .andExpect(header().string("X-Total-Count", "2"))
                .andExpect(jsonPath("$[0].tracks[0].name").value("Span"));
        mvc.perform(get("/catalogue/" + albumId)).andExpect(jsonPath("$.title").value("Arrival"));
    }
}
