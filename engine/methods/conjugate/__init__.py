"""Methods whose directions are conjugate: pᵢᵀHpⱼ = 0, so that no step spoils an earlier one."""
