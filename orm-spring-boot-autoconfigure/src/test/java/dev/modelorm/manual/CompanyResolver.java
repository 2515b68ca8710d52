package dev.modelorm.manual;

import dev.modelorm.tenant.Tenant;
import dev.modelorm.tenant.TenantResolver;
import java.util.Optional;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

@Component
class CompanyResolver implements TenantResolver {
    @Override
    public Optional<Tenant> current() {
        // The application's authentication filter has set this attribute.
        return Optional.ofNullable(RequestContextHolder.getRequestAttributes())
                .map(request -> request.getAttribute("company", RequestAttributes.SCOPE_REQUEST))
                .map(company -> Tenant.of("company", company));
    }
}
