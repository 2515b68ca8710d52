package dev.modelorm.internal.boot.scan;

import dev.modelorm.internal.boot.context.BeanNames;
import dev.modelorm.internal.boot.settings.InvalidSettingException;
import dev.modelorm.model.Model;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.core.support.AbstractRepositoryMetadata;

/** Spring Data REST passes over a model's repository in silence. This says so, and stops where one asks to be exported. */
public final class DataRestCheck implements InitializingBean {

    public static final String MARK = "org.springframework.data.rest.core.annotation.RepositoryRestResource";

    private static final Log LOG = LogFactory.getLog("dev.modelorm.autoconfigure.DataRestCheck");
    private static final String REMEDY =
            "Write a @RestController, with ListEndpoints for paging, sorting and filtering.";

    private final ListableBeanFactory beans;

    public DataRestCheck(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public void afterPropertiesSet() {
        List<String> passedOver = new ArrayList<>();
        for (String name : BeanNames.ofType(beans, Repository.class)) {
            Class<?> type = beans.getType(name, /* allowFactoryBeanInit= */ false);
            if (type == null
                    || !type.isInterface()
                    || !Model.class.isAssignableFrom(
                            AbstractRepositoryMetadata.getMetadata(type).getDomainType())) {
                continue;
            }
            MergedAnnotation<?> mark = MergedAnnotations.from(type, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                    .get(MARK);
            if (mark.isPresent() && mark.getBoolean("exported")) {
                throw new InvalidSettingException(
                        type.getName() + " is a @RepositoryRestResource, but Spring Data REST cannot export models.",
                        "Remove the annotation. " + REMEDY);
            }
            if (!mark.isPresent() && Modifier.isPublic(type.getModifiers())) {
                passedOver.add(type.getSimpleName());
            }
        }
        if (!passedOver.isEmpty()) {
            LOG.warn("Spring Data REST cannot export models, so it has no routes for " + passedOver + ". " + REMEDY
                    + " @RepositoryRestResource(exported = false) ends this warning.");
        }
    }
}
