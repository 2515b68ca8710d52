package com.example.shop;

import dev.modelorm.repository.ModelRepository;
import jakarta.validation.Valid;
import java.util.Map;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
class CustomerPages {

    private final ModelRepository<Customer, Long> customers;

    CustomerPages(ModelRepository<Customer, Long> customers) {
        this.customers = customers;
    }

    @GetMapping("/pages")
    @ResponseBody
    Page<Customer> list(Pageable pageable) {
        return customers.findAll(pageable);
    }

    @GetMapping("/pages/{customer}")
    String form(@PathVariable Customer customer, Map<String, Object> view) {
        view.put("customer", customer);
        return "customer";
    }

    @PostMapping("/pages/{customer}")
    String edit(@Valid @ModelAttribute Customer customer, BindingResult errors) {
        if (errors.hasErrors()) {
            return "customer";
        }
        customer.save();
        return "redirect:/pages";
    }
}
