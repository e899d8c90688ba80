# The DMA cells of the controllers in mainline Linux, as of 6.12.
#
# Each layout was checked against the controller's binding, its dt-bindings header and the function in its driver that
# translates a specifier. The comment above it names the driver, within drivers/dma. Where the binding and the driver
# differ, the layout follows the driver.
#
# A cell has the role `channel`, or is in `channel-key`, only if the driver refuses a second client for it. A number has
# the role `request`, or a `limit`, only if the controller's property really bounds it.
version: 1
dma-layouts:
  # owl-dma.c
  - title: Actions Semi Owl DMA
    compatibles: ["actions,s500-dma", "actions,s700-dma", "actions,s900-dma"]
    cells:
      - {name: request, description: The peripheral's DRQ line, limit: dma-requests}

  # sun4i-dma.c
  - title: Allwinner A10 DMA
    compatibles: ["allwinner,sun4i-a10-dma"]
    cells:
      - name: type
        description: Which of the two DMA engines serves the request
        values:
          - {value: 0, name: normal}
          - {value: 1, name: dedicated}
      - {name: request, description: The DRQ type within that engine, max: 31}

  # sun6i-dma.c
  - title: Allwinner A31 and later DMA
    compatibles: ["allwinner,sun6i-a31-dma", "allwinner,sun8i-a23-dma", "allwinner,sun8i-a83t-dma", "allwinner,sun8i-h3-dma",
                  "allwinner,sun8i-v3s-dma", "allwinner,sun20i-d1-dma", "allwinner,sun50i-a64-dma", "allwinner,sun50i-a100-dma",
                  "allwinner,sun50i-h6-dma"]
    cells:
      - {name: request, description: The peripheral's DRQ port, limit: dma-requests}

  # altera-msgdma.c
  - title: Altera mSGDMA
    compatibles: ["altr,socfpga-msgdma"]
    cells:
      - {name: channel, description: The only channel, role: channel, max: 0}

  # dma-axi-dmac.c
  - title: Analog Devices AXI DMAC
    compatibles: ["adi,axi-dmac-1.00.a"]
    cells:
      - &channel {name: channel, description: The channel's index, role: channel}

  # apple-admac.c
  - title: Apple audio DMA
    compatibles: ["apple,admac", "apple,t8103-admac"]
    cells:
      - {name: channel, description: "Even channels transmit, and odd ones receive", role: channel}

  # amba-pl08x.c
  - title: Arm PL080 and PL081
    compatibles: ["arm,pl080", "arm,pl081"]
    channel-key: [request]
    cells:
      - {name: request, description: The peripheral's request signal}
      - &ahb-masters
        name: ahb-master
        description: A mask of the bus masters that can reach the peripheral
        min: 1
        max: 3

  # pl330.c
  - title: Arm PL330
    compatibles: ["arm,pl330"]
    channel-key: [request]
    cells:
      - {name: request, description: The peripheral request interface, role: request, max: 31}

  # at_hdmac.c
  - title: Atmel AT91 HDMAC
    compatibles: ["atmel,at91sam9rl-dma", "atmel,at91sam9g45-dma"]
    cells:
      - name: interfaces
        description: The AHB interface for each side. The driver uses the low 8 bits of each field
        fields:
          - {name: peripheral-interface, bits: 0-15}
          - {name: memory-interface, bits: 16-31}
      - name: config
        fields:
          - {name: peripheral-id, bits: 0-7, description: The hardware handshake interface}
          - name: fifo-config
            bits: 8-11
            description: When a request is served
            values:
              - {value: 0, name: half, description: at half of the FIFO}
              - {value: 1, name: alap, description: when the largest burst fits}
              - {value: 2, name: asap, description: when a single access fits}

  # at_xdmac.c
  - title: Atmel and Microchip XDMAC
    compatibles: ["atmel,sama5d4-dma", "microchip,sama7g5-dma"]
    cells:
      - name: config
        fields:
          - {name: memory-interface, bits: 13, description: "The AHB interface for memory, in either direction"}
          - {name: peripheral-interface, bits: 14, description: "The AHB interface for the peripheral, in either direction"}
          - {name: peripheral-id, bits: 24-30, description: The hardware request line}

  # bcm2835-dma.c
  - title: Broadcom BCM2835 DMA
    compatibles: ["brcm,bcm2835-dma"]
    cells:
      - {name: dreq, description: The request line that paces the transfer}

  # ep93xx_dma.c
  - title: Cirrus EP93xx memory-to-memory DMA
    compatibles: ["cirrus,ep9301-dma-m2m"]
    cells:
      - name: device-channel
        description: The peripheral's port
        values:
          - {value: 10, name: spi}
          - {value: 11, name: ide}
      - &ep93xx-direction
        name: direction
        role: direction
        values:
          - {value: 1, name: memory-to-device}
          - {value: 2, name: device-to-memory}

  # ep93xx_dma.c
  - title: Cirrus EP93xx memory-to-peripheral DMA
    compatibles: ["cirrus,ep9301-dma-m2p"]
    cells:
      - name: device-channel
        description: The peripheral's port
        values:
          - {value: 0, name: i2s-1}
          - {value: 1, name: i2s-2}
          - {value: 2, name: ac97-1}
          - {value: 3, name: ac97-2}
          - {value: 4, name: ac97-3}
          - {value: 5, name: i2s-3}
          - {value: 6, name: uart1}
          - {value: 7, name: uart2}
          - {value: 8, name: uart3}
          - {value: 9, name: irda}
      - *ep93xx-direction

  # fsl-edma-main.c
  - title: Freescale eDMA behind a DMAMUX
    compatibles: ["fsl,vf610-edma", "fsl,ls1028a-edma", "fsl,imx7ulp-edma"]
    channel-key: [mux-instance, request]
    cells:
      - {name: mux-instance, description: Which DMAMUX the request is on}
      - {name: request, description: The request source on that DMAMUX, min: 1}

  # fsl-edma-main.c
  - title: NXP eDMA3 and later
    compatibles: ["fsl,imx8qm-edma", "fsl,imx8ulp-edma", "fsl,imx93-edma3", "fsl,imx93-edma4", "fsl,imx95-edma5"]
    channel-key: [request]
    cells:
      - {name: request, description: "The request source. Without a channel multiplexer, it is also the channel"}
      - {name: priority, description: The channel's arbitration priority}
      - name: flags
        description: A bitmask of the FSL_EDMA flags
        fields:
          - name: direction
            bits: 0
            role: direction
            values: &tx-rx
              - {value: 0, name: tx}
              - {value: 1, name: rx}
          - {name: remote, bits: 1, description: The channel is for a remote peripheral}
          - {name: multi-fifo, bits: 2, description: The peripheral has several FIFOs}
          - {name: even-channel, bits: 3, description: Only an even channel will do}
          - {name: odd-channel, bits: 4, description: Only an odd channel will do}

  # imx-dma.c
  - title: Freescale i.MX1 and i.MX27 DMA
    compatibles: ["fsl,imx1-dma", "fsl,imx21-dma", "fsl,imx27-dma"]
    cells:
      - &request {name: request, description: The peripheral's request line}

  # imx-sdma.c
  - title: Freescale i.MX SDMA
    compatibles: ["fsl,imx25-sdma", "fsl,imx31-sdma", "fsl,imx35-sdma", "fsl,imx51-sdma", "fsl,imx53-sdma", "fsl,imx6q-sdma",
                  "fsl,imx6ul-sdma", "fsl,imx7d-sdma", "fsl,imx8mq-sdma"]
    cells:
      - {name: request, description: The event that starts a transfer}
      - name: peripheral-type
        description: Selects the SDMA script. A shared peripheral is one on the shared peripheral bus
        values:
          - {value: 0, name: mcu-domain-ssi}
          - {value: 1, name: shared-ssi}
          - {value: 2, name: mmc}
          - {value: 3, name: sdhc}
          - {value: 4, name: mcu-domain-uart}
          - {value: 5, name: shared-uart}
          - {value: 6, name: firi}
          - {value: 7, name: mcu-domain-cspi}
          - {value: 8, name: shared-cspi}
          - {value: 9, name: sim}
          - {value: 10, name: ata}
          - {value: 11, name: ccm}
          - {value: 12, name: external}
          - {value: 13, name: memory-stick}
          - {value: 14, name: shared-memory-stick}
          - {value: 15, name: dsp}
          - {value: 16, name: memory}
          - {value: 17, name: fifo-memory}
          - {value: 18, name: spdif}
          - {value: 19, name: ipu-memory}
          - {value: 20, name: asrc}
          - {value: 21, name: esai}
          - {value: 22, name: ssi-dual-fifo}
          - {value: 23, name: shared-asrc}
          - {value: 24, name: sai}
          - {value: 25, name: multi-sai}
          - {value: 26, name: hdmi-audio}
          - {value: 27, name: i2c}
      - name: priority
        values:
          - {value: 0, name: high}
          - {value: 1, name: medium}
          - {value: 2, name: low}

  # mpc512x_dma.c
  - title: Freescale MPC512x and MPC8308 DMA
    compatibles: ["fsl,mpc5121-dma", "fsl,mpc8308-dma"]
    cells: [*channel]

  # mxs-dma.c
  - title: Freescale MXS APBH and APBX DMA
    compatibles: ["fsl,imx23-dma-apbh", "fsl,imx23-dma-apbx", "fsl,imx28-dma-apbh", "fsl,imx28-dma-apbx"]
    cells: [*channel]

  # k3dma.c
  - title: HiSilicon K3 DMA
    compatibles: ["hisilicon,k3-dma-1.0", "hisilicon,hisi-pcm-asp-dma-1.0"]
    channel-key: [request]
    cells:
      - {name: request, description: The peripheral's request line, role: request}

  # img-mdc-dma.c
  - title: Imagination MDC
    compatibles: ["img,pistachio-mdc-dma"]
    cells:
      - *request
      - {name: channel-mask, description: The channels that may serve the request, hex: true}
      - {name: thread, description: The thread that the channel uses}

  # dma-jz4780.c
  - title: Ingenic DMA, with one request type
    compatibles: &ingenic ["ingenic,jz4740-dma", "ingenic,jz4725b-dma", "ingenic,jz4755-dma", "ingenic,jz4760-dma", "ingenic,jz4760-bdma",
                           "ingenic,jz4760-mdma", "ingenic,jz4760b-dma", "ingenic,jz4760b-bdma", "ingenic,jz4760b-mdma",
                           "ingenic,jz4770-dma", "ingenic,jz4780-dma", "ingenic,x1000-dma", "ingenic,x1830-dma"]
    cells:
      - {name: request-type, description: The peripheral and the direction}
      - &ingenic-channel {name: channel, description: "A reserved channel, or 0xffffffff for any other", role: channel}

  # dma-jz4780.c
  - title: Ingenic DMA, with a request type for each direction
    compatibles: *ingenic
    cells:
      - {name: tx-request-type, description: The request for transfers to the peripheral}
      - {name: rx-request-type, description: The request for transfers from the peripheral}
      - *ingenic-channel

  # lgm/lgm-dma.c
  - title: Intel Lightning Mountain DMA
    compatibles: ["intel,lgm-cdma", "intel,lgm-dma0tx", "intel,lgm-dma1rx", "intel,lgm-dma1tx", "intel,lgm-dma2tx", "intel,lgm-dma3",
                  "intel,lgm-toe-dma30", "intel,lgm-toe-dma31"]
    cells:
      - *channel
      - {name: port, description: The peripheral's port}
      - {name: burst-length}

  # loongson1-apb-dma.c, ls2x-apb-dma.c
  - title: Loongson APB DMA
    compatibles: ["loongson,ls1b-apbdma", "loongson,ls2k1000-apbdma"]
    cells: [*channel]

  # pxa_dma.c, mmp_pdma.c
  - title: Marvell PXA and MMP peripheral DMA
    compatibles: ["marvell,pdma-1.0"]
    cells:
      - {name: request, description: The index of the request's DRCMR register, role: request}
      - name: priority
        description: The lowest priority that the channel may have. The MMP driver ignores it
        values:
          - {value: 0, name: highest}
          - {value: 1, name: normal}
          - {value: 2, name: low}
          - {value: 3, name: lowest}

  # mmp_tdma.c
  - title: Marvell MMP two-channel DMA
    compatibles: ["marvell,adma-1.0", "marvell,pxa910-squ"]
    cells:
      - {name: channel, role: channel, max: 1}

  # mediatek/mtk-hsdma.c, mediatek/mtk-cqdma.c, mediatek/mtk-uart-apdma.c
  - title: MediaTek DMA
    compatibles: ["mediatek,mt7622-hsdma", "mediatek,mt7623-hsdma", "mediatek,mt6765-cqdma", "mediatek,mt6577-uart-dma"]
    cells:
      - {name: channel, description: The virtual channel, role: channel, limit: dma-requests - 1}

  # moxart-dma.c
  - title: MOXA ART DMA
    compatibles: ["moxa,moxart-dma"]
    cells: [*request]

  # tegra20-apb-dma.c, tegra186-gpc-dma.c
  - title: NVIDIA Tegra APB and GPC DMA
    compatibles: ["nvidia,tegra20-apbdma", "nvidia,tegra30-apbdma", "nvidia,tegra114-apbdma", "nvidia,tegra148-apbdma",
                  "nvidia,tegra186-gpcdma", "nvidia,tegra194-gpcdma", "nvidia,tegra234-gpcdma"]
    cells:
      - {name: request, description: The value for the channel's REQ_SEL field, max: 31}

  # tegra210-adma.c
  - title: NVIDIA Tegra audio DMA
    compatibles: ["nvidia,tegra210-adma", "nvidia,tegra186-adma"]
    cells:
      - {name: request, description: The request number. Each direction has its own numbers, min: 1}

  # lpc18xx-dmamux.c
  - title: NXP LPC18xx and LPC43xx DMA multiplexer
    compatibles: ["nxp,lpc1850-dmamux"]
    channel-key: [request]
    cells:
      - {name: request, description: The request signal of the master controller}
      - {name: mux-value, description: Which peripheral drives that signal, max: 3}
      - *ahb-masters

  # lpc32xx-dmamux.c
  - title: NXP LPC32xx DMA multiplexer
    compatibles: ["nxp,lpc3220-dmamux"]
    channel-key: [request]
    cells:
      - {name: request, description: The request signal of the master controller}
      - *ahb-masters
      - {name: mux-value, description: Which peripheral drives that signal, max: 1}

  # qcom/qcom_adm.c
  - title: Qualcomm ADM
    compatibles: ["qcom,adm"]
    cell-counts: [1, 2]
    cells:
      - *channel
      - {name: crci, description: The flow control line}

  # qcom/bam_dma.c
  - title: Qualcomm BAM
    compatibles: ["qcom,bam-v1.3.0", "qcom,bam-v1.4.0", "qcom,bam-v1.7.0"]
    cells:
      - {name: channel, description: The BAM pipe, role: channel}

  # qcom/gpi.c. The binding also allows channel 0xffffffff, which the driver refuses.
  # A serial engine uses its own FIFO unless the firmware has turned that off, so many boards leave this controller disabled.
  - title: Qualcomm GPI
    compatibles: ["qcom,sdm845-gpi-dma", "qcom,sm6350-gpi-dma", "qcom,sc7280-gpi-dma", "qcom,sm8150-gpi-dma", "qcom,sm8250-gpi-dma",
                  "qcom,sm8350-gpi-dma", "qcom,sm8450-gpi-dma"]
    clients-fall-back: true
    channel-key: [seid, channel]
    cells:
      - {name: channel, description: One of the serial engine's two channels, role: direction, values: *tx-rx}
      - {name: seid, description: The serial engine}
      - name: client
        description: The protocol that the engine runs
        values:
          - {value: 1, name: spi}
          - {value: 2, name: uart}
          - {value: 3, name: i2c}

  # nbpfaxi.c
  - title: Renesas NBPFAXI64
    compatibles: ["renesas,nbpfaxi64dmac<size>"]
    cells:
      - {name: terminal, description: The request terminal that the peripheral is wired to}
      - name: flags
        description: How a request is signalled
        fields:
          - {name: high, bits: 0, description: By a high level or a rising edge}
          - {name: low, bits: 1, description: By a low level or a falling edge}
          - {name: level, bits: 2, description: By a level and not an edge}

  # sh/rcar-dmac.c
  - title: Renesas R-Car DMAC
    compatibles: ["renesas,rcar-dmac", "renesas,rcar-gen4-dmac", "renesas,dmac-r8a779a0"]
    channel-key: [mid-rid]
    cells:
      - {name: mid-rid, description: The module and register IDs of the request, hex: true, max: 255}

  # sh/rz-dmac.c
  - title: Renesas RZ/G2L DMAC
    compatibles: ["renesas,rz-dmac"]
    channel-key: [config.mid-rid]
    cells:
      - name: config
        description: The MID/RID and the channel's settings
        fields:
          - {name: mid-rid, bits: 0-9, description: The module and register IDs of the request}
          - {name: request-high-enable, bits: 10, description: CHCFG.HIEN}
          - {name: request-detection-type, bits: 11, description: CHCFG.LVL}
          - {name: dmaack-output-mode, bits: 12-14, description: CHCFG.AM}
          - {name: transfer-mode, bits: 15, description: CHCFG.TM}

  # sh/usb-dmac.c
  - title: Renesas USB DMAC
    compatibles: ["renesas,usb-dmac"]
    cells: [*channel]

  # dw/of.c
  - title: Synopsys DesignWare AHB DMA
    compatibles: ["snps,dma-spear1340", "renesas,rzn1-dma"]
    cell-counts: [3, 4]
    cells:
      - {name: request, description: The handshake interface, role: request, max: 15}
      - {name: memory-master, description: The AHB master for memory, limit: dma-masters - 1}
      - {name: peripheral-master, description: The AHB master for the peripheral, limit: dma-masters - 1}
      - &dw-channel-mask {name: channel-mask, description: "The channels that may serve the request, or 0 for all", hex: true}

  # dw/rzn1-dmamux.c. Here dma-masters is a list of controllers, so it is no limit.
  - title: Renesas RZ/N1 DMA multiplexer
    compatibles: ["renesas,rzn1-dmamux"]
    channel-key: [mux-bit]
    cells:
      - {name: request, description: The handshake interface of the master controller, max: 15}
      - {name: memory-master, description: The AHB master for memory}
      - {name: peripheral-master, description: The AHB master for the peripheral}
      - *dw-channel-mask
      - {name: mux-bit, description: The bit of the multiplexer's register. Bits from 16 are for the second controller, max: 31}
      - {name: mux-value, description: The value for that bit, max: 1}

  # dw-axi-dmac/dw-axi-dmac-platform.c
  - title: Synopsys DesignWare AXI DMA
    compatibles: ["snps,axi-dma-1.01a", "intel,kmb-axi-dma", "starfive,jh7110-axi-dma", "starfive,jh8100-axi-dma"]
    cells:
      - {name: request, description: The hardware handshake interface}

  # sf-pdma/sf-pdma.c
  - title: SiFive platform DMA
    compatibles: ["sifive,pdma0", "sifive,fu540-c000-pdma", "microchip,mpfs-pdma"]
    cells: [*channel]

  # milbeaut-hdmac.c
  - title: Socionext Milbeaut HDMAC
    compatibles: ["socionext,milbeaut-m10v-hdmac"]
    cells:
      - &slave-id {name: slave-id, description: The peripheral's request line}

  # uniphier-mdmac.c
  - title: Socionext UniPhier media I/O DMA
    compatibles: ["socionext,uniphier-mio-dmac"]
    cells: [*channel]

  # uniphier-xdmac.c
  - title: Socionext UniPhier external DMA
    compatibles: ["socionext,uniphier-xdmac"]
    cells:
      - *channel
      - {name: transfer-request-factor, description: "The event that starts a transfer, or 0 for none"}

  # sprd-dma.c
  - title: Spreadtrum DMA
    compatibles: ["sprd,sc9860-dma"]
    cells: [*slave-id]

  # st_fdma.c
  - title: ST flexible DMA
    compatibles: ["st,stih407-fdma-mpe31-11", "st,stih407-fdma-mpe31-12", "st,stih407-fdma-mpe31-13"]
    cells:
      - *request
      - name: config
        fields:
          - name: holdoff
            bits: 0-2
            description: How long the request is masked for
            values:
              - {value: 0, name: 0-0-5us, description: up to half a microsecond}
              - {value: 1, name: 0-5-1us, description: up to one microsecond}
              - {value: 2, name: 1-1-5us, description: up to one and a half microseconds}
          - {name: data-swap, bits: 17}
          - {name: increment, bits: 21, description: The peripheral's address advances}
          - name: initiator
            bits: 22
            description: The STBus port
            values:
              - {value: 0, name: high-priority}
              - {value: 1, name: low-priority}
      - name: transfer-type
        values:
          - {value: 0, name: free-running}
          - {value: 1, name: paced}

  # ste_dma40.c
  - title: ST-Ericsson DMA40
    compatibles: ["stericsson,dma40"]
    cells:
      - name: device-channel
        description: The peripheral's event line on the DB8500
        values:
          - {value: 0, name: spi-0}
          - {value: 1, name: sd-mmc-0-unused}
          - {value: 2, name: sd-mmc-1-unused}
          - {value: 3, name: sd-mmc-2-unused}
          - {value: 4, name: i2c-1}
          - {value: 5, name: i2c-3}
          - {value: 6, name: i2c-2}
          - {value: 7, name: i2c-4}
          - {value: 8, name: ssp0}
          - {value: 9, name: ssp1}
          - {value: 10, name: mcde-rx}
          - {value: 11, name: uart-2}
          - {value: 12, name: uart-1}
          - {value: 13, name: uart-0}
          - {value: 14, name: msp2}
          - {value: 15, name: i2c-0}
          - {value: 16, name: usb-endpoints-7-15}
          - {value: 17, name: usb-endpoints-6-14}
          - {value: 18, name: usb-endpoints-5-13}
          - {value: 19, name: usb-endpoints-4-12}
          - {value: 20, name: slimbus-hsi-0}
          - {value: 21, name: slimbus-hsi-1}
          - {value: 22, name: slimbus-hsi-2}
          - {value: 23, name: slimbus-hsi-3}
          - {value: 24, name: dsp-sxa0}
          - {value: 25, name: dsp-sxa1}
          - {value: 26, name: dsp-sxa2}
          - {value: 27, name: dsp-sxa3}
          - {value: 28, name: sd-mmc-2}
          - {value: 29, name: sd-mmc-0}
          - {value: 30, name: msp-1-or-3}
          - {value: 31, name: msp-0-or-slimbus-0}
          - {value: 32, name: sd-mmc-1}
          - {value: 33, name: spi-2}
          - {value: 34, name: i2c3-rx2-tx2}
          - {value: 35, name: spi-1}
          - {value: 36, name: usb-endpoints-3-11}
          - {value: 37, name: usb-endpoints-2-10}
          - {value: 38, name: usb-endpoints-1-9}
          - {value: 39, name: usb-endpoints-8}
          - {value: 40, name: spi-3}
          - {value: 41, name: sd-mmc-3}
          - {value: 42, name: sd-mmc-4}
          - {value: 43, name: sd-mmc-5}
          - {value: 44, name: dsp-sxa4}
          - {value: 45, name: dsp-sxa5}
          - {value: 46, name: slimbus-8-or-sxa6}
          - {value: 47, name: slimbus-9-or-sxa7}
          - {value: 48, name: crypto-1}
          - {value: 49, name: crypto-1-or-hash-1-tx}
          - {value: 50, name: hash-1-tx}
          - {value: 51, name: memcpy-tx}
          - {value: 52, name: slimbus-hsi-4}
          - {value: 53, name: slimbus-hsi-5}
          - {value: 54, name: slimbus-hsi-6}
          - {value: 55, name: slimbus-hsi-7}
          - {value: 56, name: memcpy-56}
          - {value: 57, name: memcpy-57}
          - {value: 58, name: memcpy-58}
          - {value: 59, name: memcpy-59}
          - {value: 60, name: memcpy-60}
          - {value: 61, name: crypto-0}
          - {value: 62, name: crypto-0-or-hash-0-tx}
          - {value: 63, name: hash-0-tx}
      - {name: physical-channel, description: The channel to use if fixed-channel is set}
      - name: flags
        fields:
          - name: mode
            bits: 0
            values:
              - {value: 0, name: logical}
              - {value: 1, name: physical}
          - name: direction
            bits: 1
            role: direction
            values:
              - {value: 0, name: memory-to-device}
              - {value: 1, name: device-to-memory}
          - name: endianness
            bits: 2
            values:
              - {value: 0, name: little}
              - {value: 1, name: big}
          - {name: fixed-channel, bits: 3}
          - {name: high-priority, bits: 4}

  # stm32/stm32-dma.c
  - title: STM32 DMA
    compatibles: ["st,stm32-dma"]
    cells:
      - {name: channel, description: The stream, role: channel, max: 7}
      - {name: request, description: The stream's request input, role: request, max: 7}
      - &stm32-config
        name: config
        fields:
          - name: peripheral-increment
            bits: 9
            values: &off-on
              - {value: 0, name: "off"}
              - {value: 1, name: "on"}
          - {name: memory-increment, bits: 10, values: *off-on}
          - name: peripheral-increment-offset-size
            bits: 15
            values:
              - {value: 0, name: linked, description: the size of an item}
              - {value: 1, name: fixed, description: four bytes}
          - name: priority
            bits: 16-17
            values: &stm32-priorities
              - {value: 0, name: low}
              - {value: 1, name: medium}
              - {value: 2, name: high}
              - {value: 3, name: very-high}
      - &stm32-features
        name: features
        fields:
          - name: fifo-threshold
            bits: 0-1
            values:
              - {value: 0, name: quarter-full}
              - {value: 1, name: half-full}
              - {value: 2, name: three-quarters-full}
              - {value: 3, name: full}
          - {name: direct-mode, bits: 2, description: The FIFO is bypassed, values: *off-on}
          - {name: alternative-request-protocol, bits: 4, description: The acknowledge mode for a UART, values: *off-on}

  # stm32/stm32-dmamux.c
  - title: STM32 DMA request multiplexer
    compatibles: ["st,stm32h7-dmamux"]
    cells:
      - {name: request, description: The multiplexer's input, role: request, limit: dma-requests}
      - *stm32-config
      - *stm32-features

  # stm32/stm32-dma3.c
  - title: STM32 DMA3
    compatibles: ["st,stm32mp25-dma3"]
    cells:
      - {name: request, description: The peripheral's request line, role: request}
      - name: channel-requirements
        fields:
          - name: priority
            bits: 0-1
            values:
              - {value: 0, name: low-low-weight}
              - {value: 1, name: low-mid-weight}
              - {value: 2, name: low-high-weight}
              - {value: 3, name: high}
          - name: fifo-requirement
            bits: 4-7
            description: The size of FIFO that the channel must have
            values:
              - {value: 0, name: none, description: any channel will do}
              - {value: 2, name: 8-bytes}
              - {value: 4, name: 32-bytes}
              - {value: 6, name: 128-bytes}
              - {value: 7, name: 256-bytes}
      - name: transfer-requirements
        fields:
          - name: source-incrementing-burst
            bits: 0
            values: &dma3-increments
              - {value: 0, name: fixed}
              - {value: 1, name: incremented}
          - {name: source-allocated-port, bits: 1}
          - {name: destination-incrementing-burst, bits: 4, values: *dma3-increments}
          - {name: destination-allocated-port, bits: 5}
          - name: request-type
            bits: 8
            values:
              - {value: 0, name: burst}
              - {value: 1, name: block}
          - name: control-mode
            bits: 9
            description: Which side ends the transfer
            values:
              - {value: 0, name: controller}
              - {value: 1, name: peripheral}
          - name: transfer-complete-event-mode
            bits: 12-13
            values:
              - {value: 0, name: block, description: after each block}
              - {value: 2, name: lli, description: after each item of the linked list}
              - {value: 3, name: channel, description: after the last item}

  # stm32/stm32-mdma.c
  - title: STM32 MDMA
    compatibles: ["st,stm32h7-mdma"]
    cells:
      - {name: request, description: The peripheral's request line, role: request}
      - {name: priority, values: *stm32-priorities}
      - name: config
        fields:
          - name: source-increment-mode
            bits: 0-1
            values: &mdma-increments
              - {value: 0, name: fixed}
              - {value: 2, name: incremented}
              - {value: 3, name: decremented}
          - {name: destination-increment-mode, bits: 2-3, values: *mdma-increments}
          - name: source-increment-offset-size
            bits: 8-9
            values: &mdma-sizes
              - {value: 0, name: byte}
              - {value: 1, name: half-word}
              - {value: 2, name: word}
              - {value: 3, name: double-word}
          - {name: destination-increment-offset-size, bits: 10-11, values: *mdma-sizes}
          - {name: byte-count, bits: 18-25, description: The length of a buffer transfer, min: 1, max: 128}
          - name: trigger-mode
            bits: 28-29
            description: What one request transfers
            values:
              - {value: 0, name: buffer}
              - {value: 1, name: block}
              - {value: 2, name: repeated-block}
              - {value: 3, name: linked-list}
      - {name: ack-register, description: The address that is written to acknowledge a request, hex: true}
      - {name: ack-value, description: The mask that is written there to acknowledge it, hex: true}

  # ti/cppi41.c
  - title: TI CPPI 4.1 USB DMA
    compatibles: ["ti,am3359-cppi41", "ti,da830-cppi41"]
    channel-key: [channel, direction]
    cells:
      - {name: channel, description: "The endpoint's port, counted from 0 across the USB instances", role: channel, max: 29}
      - name: direction
        role: direction
        values:
          - {value: 0, name: rx}
          - {value: 1, name: tx}

  # ti/edma.c
  - title: TI EDMA3, in its old binding
    compatibles: ["ti,edma3"]
    cells: [*channel]

  # ti/edma.c
  - title: TI EDMA3 channel controller
    compatibles: ["ti,edma3-tpcc"]
    channel-key: [request]
    cells:
      - {name: request, description: "The event, which is also the channel", role: request}
      - &tc {name: tc, description: The transfer controller that serves it}

  # ti/dma-crossbar.c
  - title: TI AM335x and AM437x EDMA crossbar
    compatibles: ["ti,am335x-edma-crossbar"]
    channel-key: [request]
    cells:
      - {name: request, description: The EDMA event that is taken over}
      - *tc
      - {name: mux, description: The crossbar's input, limit: dma-requests - 1}

  # ti/dma-crossbar.c
  - title: TI DRA7 DMA crossbar
    compatibles: ["ti,dra7-dma-crossbar"]
    cell-counts: [1, 2]
    follows-master: true
    cells:
      - {name: request, description: The crossbar's input, role: request}
      - *tc

  # ti/k3-udma.c
  - title: TI K3 UDMA
    compatibles: ["ti,am654-navss-main-udmap", "ti,am654-navss-mcu-udmap", "ti,j721e-navss-main-udmap", "ti,j721e-navss-mcu-udmap"]
    cell-counts: [1, 2]
    cells:
      - &psi-l-thread
        name: psi-l-thread
        description: The peripheral's end of the PSI-L link
        fields:
          - {name: id, bits: 0-14}
          - name: direction
            bits: 15
            role: direction
            values:
              - {value: 0, name: rx, description: a source thread}
              - {value: 1, name: tx, description: a destination thread}
      - {name: atype, description: The channel's address type, max: 2}

  # ti/k3-udma.c
  - title: TI K3 packet DMA
    compatibles: ["ti,am64-dmss-pktdma"]
    cells:
      - *psi-l-thread
      - &asel {name: asel, description: The channel's address space, max: 15}

  # ti/k3-udma.c
  - title: TI K3 block copy DMA
    compatibles: ["ti,am64-dmss-bcdma", "ti,am62a-dmss-bcdma-csirx", "ti,j721s2-dmss-bcdma-csi"]
    cells:
      - name: channel-type
        values:
          - {value: 0, name: split}
          - {value: 1, name: block-copy-global-trigger-1}
          - {value: 2, name: block-copy-global-trigger-2}
          - {value: 3, name: block-copy-local-trigger}
      - {name: parameter, description: "The PSI-L thread of a split channel, or the channel for a local trigger", hex: true}
      - *asel

  # ti/omap-dma.c
  - title: TI OMAP system DMA
    compatibles: ["ti,omap-sdma", "ti,omap2420-sdma", "ti,omap2430-sdma", "ti,omap3430-sdma", "ti,omap3630-sdma", "ti,omap4430-sdma"]
    cells:
      - {name: request, description: "The request line, counted from 1", limit: dma-requests}

  # xilinx/xilinx_dma.c, xilinx/zynqmp_dma.c
  - title: Xilinx AXI and ZynqMP DMA
    compatibles: ["xlnx,axi-dma-1.00.a", "xlnx,axi-cdma-1.00.a", "xlnx,axi-vdma-1.00.a", "xlnx,axi-mcdma-1.00.a", "xlnx,zynqmp-dma-1.0",
                  "amd,versal2-dma-1.0"]
    cells:
      - {name: channel, description: The channel's index}

  # xilinx/xilinx_dpdma.c
  - title: Xilinx ZynqMP DisplayPort DMA
    compatibles: ["xlnx,zynqmp-dpdma"]
    channel-key: [channel]
    cells:
      - name: channel
        values:
          - {value: 0, name: video0}
          - {value: 1, name: video1}
          - {value: 2, name: video2}
          - {value: 3, name: graphics}
          - {value: 4, name: audio0}
          - {value: 5, name: audio1}
