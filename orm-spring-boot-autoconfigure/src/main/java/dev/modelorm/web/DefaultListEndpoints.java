package dev.modelorm.web;

import dev.modelorm.model.Model;
import org.springframework.util.Assert;
import tools.jackson.databind.json.JsonMapper;

/** Gives endpoints the application's mapper and page sizes. The auto-configuration registers it by name. */
final class DefaultListEndpoints implements ListEndpoints {
    private final int pageSize;
    private final int maxPageSize;
    private final JsonMapper mapper;

    DefaultListEndpoints(int pageSize, int maxPageSize, JsonMapper mapper) {
        this.pageSize = pageSize;
        this.maxPageSize = maxPageSize;
        this.mapper = mapper;
    }

    @Override
    public <T extends Model> ListEndpoint<T> of(Class<T> type, String... fields) {
        Assert.notEmpty(fields, () -> "List the properties of " + type.getSimpleName() + " that the endpoint shows");
        JsonNames names = new JsonNames(type, mapper);
        return new ListEndpoint<>(mapper, names, new Offer(names.shown(fields), pageSize, maxPageSize));
    }
}
