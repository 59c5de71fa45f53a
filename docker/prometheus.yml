global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: wpcs
    static_configs:
      - targets: ["scheduler-1:8080", "scheduler-2:8080"]
  - job_name: wpcs-bridge
    static_configs:
      - targets: ["bridge:8080"]
