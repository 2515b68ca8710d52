package com.example.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
class Voucher {
    @Id
    Long id = 1L;
}
