package dev.modelorm.mvc;

import dev.modelorm.ModelManager;
import dev.modelorm.mvc.Clinic.Badge;
import dev.modelorm.mvc.Clinic.Bill;
import dev.modelorm.mvc.Clinic.Owner;
import dev.modelorm.mvc.Clinic.Owners;
import dev.modelorm.mvc.Clinic.Pet;
import dev.modelorm.mvc.Clinic.Vet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lombok.Getter;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class Desk {

    @Getter
    public static class Visit {
        private final Map<String, Owner> owners = new HashMap<>();
    }

    private final ModelManager models;
    private final Owners owners;

    Desk(ModelManager models, Owners owners) {
        this.models = models;
        this.owners = owners;
    }

    @InitBinder("strict")
    @SuppressWarnings("removal") // applications still do this
    void strict(WebDataBinder binder) {
        binder.setDisallowedFields("name");
        binder.setRequiredFields("id");
    }

    @InitBinder("direct")
    void direct(WebDataBinder binder) {
        binder.initDirectFieldAccess();
    }

    @ModelAttribute
    void visit(@RequestParam Optional<Long> visitor, org.springframework.ui.Model view) {
        Visit visit = new Visit();
        visitor.ifPresent(key -> visit.owners.put("a.b", models.get(Owner.class, key)));
        view.addAttribute(visit);
    }

    @PostMapping("/owners/{stored}")
    void edit(@ModelAttribute("stored") Owner owner) {
        owner.save();
    }

    @PostMapping("/strict/{strict}")
    void editStrictly(@ModelAttribute("strict") Owner owner) {
        owner.save();
    }

    @PostMapping("/direct/{direct}")
    void editFields(@ModelAttribute("direct") Owner owner) {
        owner.save();
    }

    @PostMapping("/visit")
    void editWithin(Visit visit) {
        models.saveAll(visit.owners.values());
    }

    @PostMapping({"/pets/{pet}", "/pets/{pet}/as/{id}"})
    void editWithVet(Pet pet) {
        pet.save();
        Optional.ofNullable(pet.getVet()).ifPresent(Vet::save);
    }

    @PostMapping("/echo/owner")
    Owner echo(Owner owner) {
        return owner;
    }

    @PostMapping("/echo/pet")
    Pet echo(Pet pet) {
        return pet;
    }

    @PostMapping("/echo/bill")
    Bill echo(Bill bill) {
        return bill;
    }

    @PostMapping("/echo/badge")
    Badge echo(Badge badge) {
        return badge;
    }

    @GetMapping("/owners")
    Page<Owner> list(Pageable pageable) {
        return owners.findAll(pageable);
    }

    @GetMapping("/owners/{owner}")
    Owner show(@PathVariable Owner owner) {
        return owner;
    }

    @GetMapping("/names")
    List<String> names(Sort sort) {
        return owners.findAll(sort).stream().map(Owner::getName).toList();
    }

    @GetMapping("/vets/{vet}")
    String vet(@PathVariable Optional<Vet> vet) {
        return vet.map(Vet::getName).orElse("nobody");
    }

    @GetMapping("/vets")
    List<String> vets(@RequestParam List<Vet> vets) {
        return vets.stream().map(Vet::getName).toList();
    }

    @GetMapping("/bills/{bill}")
    String bill(@PathVariable Bill bill) {
        return bill.getText();
    }

    @GetMapping("/places")
    String places(@RequestParam Clinic.Breed breed, @RequestParam Clinic.Room room) {
        return breed.getName() + " in " + room.name;
    }
}
